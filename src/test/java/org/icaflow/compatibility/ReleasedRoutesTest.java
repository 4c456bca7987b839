package org.icaflow.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.cli.Main;
import org.icaflow.app.cli.Project;
import org.icaflow.launch.Shell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Users' copies of the released routes, pipelines and example stage, whatever the shipped ones look like now. */
class ReleasedRoutesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXAMPLE")
    void aCopiedRouteGivesTheReleasedRows(ReleasedRun run) throws IOException {
        Project project = new Project(folder);
        project.command(run.command(project).toArray()).succeeded();
        run.assertResultsIn(project);
    }

    @Test
    void everyReleasedPipelineIsStillReadAndStillShipped() throws IOException {
        assertThat(Release.files(Release.FOLDER.resolve("pipelines"), ".yaml"))
                .isNotEmpty()
                .allSatisfy(file -> {
                    assertThat(PipelineFile.read(file, List.of()).variants()).isNotEmpty();
                    assertThat(Path.of("pipelines").resolve(file.getFileName())).exists();
                });
    }

    @Test
    @Tag("processes")
    void aStageThatWasCompiledAgainstTheReleaseGivesItsRows() throws Exception {
        Project project = new Project(folder);
        project.write("stage/META-INF/services/org.icaflow.spi.TableStage", "org.example.winsorise.Winsorise");
        String[] compile = {
            "-proc:none",
            "-cp",
            Release.FOLDER.resolve("api.jar").toString(),
            "-d",
            folder.resolve("stage").toString(),
            Release.FOLDER.resolve("example/Winsorise.java").toString()
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, compile))
                .isZero();

        List<Object> words = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        words.addAll(ReleasedRun.EXAMPLE.command(project));
        Shell.in(folder).with("ICAFLOW_CLASSPATH", "stage").run(words.toArray()).succeeded();

        ReleasedRun.EXAMPLE.assertResultsIn(project);
    }
}
