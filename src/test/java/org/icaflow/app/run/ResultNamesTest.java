package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.routing.Vocabularies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultNamesTest {
    private static final Pattern TABLE = Pattern.compile("\"([\\w-]+\\.(?:csv|arff))\"");

    @Test
    void aResultThatWouldReplaceAnInputIsRefusedBeforeTheRun(@TempDir Path folder) throws IOException {
        TinyStudy study = TinyStudy.in(folder);
        Path manifest = Files.copy(study.file("study.csv"), study.file("subjects.csv"));
        Object[] run = {"run", study.file("study.yaml"), "--set", "data.manifest=" + manifest, "--out", folder};

        assertThat(study.command(run).refusal())
                .contains("subjects.csv is an input")
                .doesNotContain("to compute");
        assertThat(manifest).hasSameBinaryContentAs(study.file("study.csv"));
    }

    @Test
    void everyTableThatAPublisherNamesIsKnownBeforehand() throws IOException {
        List<String> known = ResultNames.of(Vocabularies.catalog().publishers());
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/icaflow/analysis"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(known)
                        .as("ResultNames, for " + file)
                        .containsAll(TABLE.matcher(Files.readString(file))
                                .results()
                                .map(name -> name.group(1))
                                .toList());
            }
        }
    }
}
