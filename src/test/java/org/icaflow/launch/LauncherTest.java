package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.icaflow.launch.Shell.ICAFLOW;

import java.nio.file.Files;
import java.nio.file.Path;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("processes")
class LauncherTest {
    private static final String STUDY = "{route: features, data: {simulate: {subjects: 2, seconds: 4}}}";

    @TempDir
    Path folder;

    @BeforeAll
    static void twoStartAtOnce(@TempDir Path folder) throws Exception {
        try (Shell.Started first = Shell.in(folder).start(ICAFLOW, "--version");
                Shell.Started second = Shell.in(folder).start(ICAFLOW, "--version")) {
            assertThat(first.finish().succeeded().out())
                    .startsWith("icaflow ")
                    .isEqualTo(second.finish().succeeded().out());
        }
    }

    @Test
    void itIsFoundThroughLinksAndSaysNothingOfItsOwn() throws Exception {
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("my bin")).resolve("first"), ICAFLOW);
        Path link = Files.createSymbolicLink(folder.resolve("second"), Path.of("my bin/first"));

        Project.Result result = Shell.in(folder).run(link, "--version").succeeded();

        assertThat(result.out()).matches("icaflow \\S+ \\(commit \\S+\\)\n");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void errorsAndTheExitCodeComeThrough() throws Exception {
        assertThat(Shell.in(folder).run(ICAFLOW, "run", "no such *.yaml").refusal())
                .contains("no such *.yaml");
    }

    /** The shell makes and removes the folder, since this JVM may have such a locale too. */
    @Test
    void accentedPathsWorkInAnAsciiLocale() throws Exception {
        Files.writeString(folder.resolve("study.yaml"), STUDY);
        String script = """
                d=$(printf 'donn\\303\\251es'); trap 'rm -r "$d"' EXIT; mkdir "$d"; cp study.yaml "$d"
                "$0" run "$d/study.yaml" --out "$d" && test -s "$d/features.csv"
                """;

        Project.Result result = Shell.in(folder).with("LC_ALL", "C").run("sh", "-c", script, ICAFLOW);

        assertThat(result.succeeded().err()).contains("données/report.html");
    }

    @Test
    void theProcessIsJavaItselfWithTheUsersOptions() throws Exception {
        String demo = ICAFLOW.resolveSibling("pipelines/demo.yaml").toString();
        Shell shell = Shell.in(folder).with("JAVA_OPTS", "-Xmx700m -XX:+UseSerialGC");
        try (Shell.Started run = shell.start(ICAFLOW, "run", demo, "--set", "validate.permutations=99")) {
            run.await(() -> run.said().contains("to compute"));

            assertThat(run.process().info().command().orElseThrow()).endsWith("/java");
            assertThat(run.process().info().commandLine().orElseThrow())
                    .contains("-Xmx700m", "vector.options", "SharedArchiveFile")
                    .doesNotContain("UseParallelGC");
            run.process().destroy();
            assertThat(run.finish().err()).contains("was interrupted");
        }
    }

    @Test
    void aWrongOptionForJavaIsShown() throws Exception {
        assertThat(Shell.in(folder)
                        .with("JAVA_OPTS", "-Xmax1g")
                        .run(ICAFLOW, "--version")
                        .err())
                .contains("JAVA_OPTS", "-Xmax1g");
    }

    @Test
    void anOldJavaIsRefused() throws Exception {
        Path java =
                Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("java"));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\nMODULES=\"java.base\"\n");

        assertThat(Shell.in(folder)
                        .with("JAVA_HOME", folder)
                        .run(ICAFLOW, "--version")
                        .refusal())
                .contains("is not Java 17 or later");
    }

    @Test
    void aCrashOfJavaIsShown() throws Exception {
        Shell shell = Shell.in(folder).with("JAVA_OPTS", "-XX:-CreateCoredumpOnCrash");
        try (Shell.Started page = shell.start(ICAFLOW, "ui")) {
            page.await(() -> page.said().contains("Ctrl-C"));
            shell.run("sh", "-c", "kill -ILL " + page.process().pid()).succeeded();
            Project.Result crashed = page.finish();
            assertThat(crashed.out() + crashed.err()).contains("A fatal error has been detected");
        }
    }
}
