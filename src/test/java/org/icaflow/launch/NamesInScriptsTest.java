package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No compiler sees these names, and Java passes over most of them in silence once a class has moved. */
class NamesInScriptsTest {
    private static final Path VECTOR = Path.of("src/vector/java");
    private static final List<String> ROOTS = List.of("main", "vector", "spark", "test");

    /** Packages, and at most one class. */
    private static final Pattern NAME = Pattern.compile("org[./]icaflow(?:[./][a-z][a-z0-9]*)*(?:[./][A-Z]\\w*)?");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "icaflow",
                "icaflow.cmd",
                "pom.xml",
                "fuzz/run",
                "src/main/jvm/compiler-directives.json",
                "src/main/jvm/vector.options",
                "src/main/java/org/icaflow/app/cli/support/WorkerOptions.java",
                "benchmark/kernels/src/main/java/org/icaflow/benchmark/Kernels.java"
            })
    void everyNameIsAClassOrAPackage(String file) throws IOException {
        String text = Files.readString(Path.of(file)).replaceAll("(?m)^package .*|<targetPath>.*", "");
        assertThat(NAME.matcher(text).results().map(MatchResult::group))
                .isNotEmpty()
                .allMatch(NamesInScriptsTest::exists, "is in the sources");
    }

    /** Simd finds a twin by its name alone. */
    @Test
    void everyVectorKernelLiesBesideItsScalarFormAndIsCompiledEarly() throws IOException {
        String options = Files.readString(Path.of("src/main/jvm/vector.options"));
        try (Stream<Path> files = Files.walk(VECTOR)) {
            assertThat(files.filter(file -> file.getFileName().toString().matches("Vector.*Kernels?\\.java")))
                    .isNotEmpty()
                    .allSatisfy(file -> {
                        String twin = VECTOR.relativize(file)
                                .toString()
                                .replace(".java", "")
                                .replace(File.separatorChar, '.');
                        assertThat(twin.replace(".Vector", "."))
                                .matches(NamesInScriptsTest::exists, "is in the sources");
                        assertThat(options).contains(twin + "::");
                    });
        }
    }

    private static boolean exists(String name) {
        String path = name.replace('.', '/');
        return ROOTS.stream()
                .map(root -> Path.of("src", root, "java"))
                .anyMatch(root -> Files.exists(root.resolve(path + ".java")) || Files.isDirectory(root.resolve(path)));
    }
}
