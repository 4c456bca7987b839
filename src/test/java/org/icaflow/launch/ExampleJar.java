package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.spi.TableStage;

/** The stage of the example project, as a user's jar. */
final class ExampleJar {
    static final Path PROJECT = Path.of("examples/winsorise").toAbsolutePath();

    private ExampleJar() {}

    static Path build(Path jar, UnaryOperator<String> edit) throws IOException {
        Path work = Files.createTempDirectory(jar.getParent(), "jar");
        String source = Files.readString(PROJECT.resolve("src/main/java/org/example/winsorise/Winsorise.java"));
        Path edited = Files.writeString(work.resolve("Winsorise.java"), edit.apply(source));
        String classes = work.resolve("classes").toString();
        String resources = PROJECT.resolve("src/main/resources").toString();
        run("javac", "-cp", CustomStages.codeOf(TableStage.class).toString(), "-d", classes, edited.toString());
        run("jar", "-cf", jar.toString(), "-C", classes, ".", "-C", resources, ".");
        return jar;
    }

    private static void run(String tool, String... args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
