package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.icaflow.launch.Shell.ICAFLOW;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("processes")
class OwnStageTest {
    private static final Path STUDY = ExampleJar.PROJECT.resolve("study.yaml");

    @TempDir
    Path folder;

    private Project.Result run(Object classPath, String setting) throws Exception {
        return Shell.in(folder)
                .with("ICAFLOW_CLASSPATH", classPath)
                .run(ICAFLOW, "run", STUDY, "--out", "out", "--set", setting);
    }

    private Path jar(UnaryOperator<String> edit) throws Exception {
        return ExampleJar.build(folder.resolve("own.jar"), edit);
    }

    @Test
    void newCodeRerunsWhatFollowsEvenWhereItsModelIsTheSame() throws Exception {
        Project project = new Project(folder);
        run(jar(source -> source), "seed=1").succeeded();
        double withEffect = project.headline("balanced_error");
        run("./*", "seed=1").succeeded();
        assertThat(project.executed()).isEmpty();

        run(jar(source -> source.replace("Math.max(limits.lowest()", "Math.max(limits.highest()")), "seed=1");

        assertThat(project.executed()).containsKeys("winsorise", "standardise").doesNotContainKey("features");
        assertThat(withEffect).isLessThan(0.4);
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsComputed() throws Exception {
        Path jar = jar(source -> source);

        assertThat(run(jar, "stages.winsorise.tail=0.7").refusal()).contains("stages.winsorise: tail must be");
        assertThat(run(jar, "stages.winsorise.tial=0.1").refusal()).contains("did you mean 'tail'");
        assertThat(run(jar, "stages.winsorize.tail=0.1").refusal()).contains("did you mean 'winsorise'");
        assertThat(run("gone.jar", "seed=1").refusal()).contains("gone.jar, which is not there");
        assertThat(run("", "seed=1").refusal()).contains("ICAFLOW_CLASSPATH");
    }
}
