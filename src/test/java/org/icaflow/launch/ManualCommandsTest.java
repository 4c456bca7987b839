package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfStudy;
import org.icaflow.manual.Manual;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the manual's commands into a shell, in their order. WorkedPagesTest has those that need public recordings. */
@Tag("processes")
class ManualCommandsTest {
    /** .ci/run has Maven and the example project, SparkTest the cluster and UiTest the page; the benchmark takes too long. */
    private static final Pattern RUN_ELSEWHERE = Pattern.compile(
            "^(mvn|cd examples/|ICAFLOW_CLASSPATH=|benchmark/run|scripts/)|--spark|SPARK_HOME=|icaflow ui");

    @Test
    void everyCommandSucceeds(@TempDir Path folder) throws Exception {
        Files.createSymbolicLink(folder.resolve("icaflow"), Shell.ICAFLOW);
        Files.createSymbolicLink(
                folder.resolve("pipelines"), Path.of("pipelines").toAbsolutePath());
        for (String task : List.of("rest", "task")) {
            for (int person = 1; person <= 6; person++) {
                EdfStudy.record(folder.resolve("recordings/s0" + person + "_" + task + ".edf"));
            }
            EdfStudy.record(folder.resolve("new-person/s07_" + task + ".edf"));
        }
        Shell shell = Shell.in(folder).with("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        List<String> commands = Manual.examples("sh").stream()
                .flatMap(example -> example.text().lines())
                .filter(RUN_ELSEWHERE.asPredicate().negate())
                .toList();

        assertThat(commands).anyMatch(command -> command.startsWith("./icaflow init"));
        for (String command : commands) {
            Project.Result result = shell.run("sh", "-c", command);
            assertThat(result.code()).as(command + "\n" + result.err()).isZero();
        }
    }
}
