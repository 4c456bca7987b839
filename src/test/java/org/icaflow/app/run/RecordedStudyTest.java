package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped recipe on its 36 recordings. */
@Tag("recordings")
class RecordedStudyTest {
    private static final Path DATA = Path.of("../shared/data/eegmat");

    @TempDir
    static Path folder;

    private static TinyStudy before;
    private static List<Map<String, String>> rows;

    @BeforeAll
    static void runTheRecipe() throws IOException {
        before = new TinyStudy(new Project(folder.resolve("before")));
        before.project().write("study.yaml", Files.readString(Path.of("pipelines/mental-arithmetic.yaml")));
        Files.createDirectory(before.file("eegmat"));
        try (Stream<Path> files = Files.list(DATA)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, before.file("eegmat").resolve(file.getFileName()));
            }
        }
        before.run();
        rows = before.project().csv("results.csv");
    }

    private static double mean(String protocol, String column) {
        return rows.stream()
                .filter(row -> row.get("protocol").equals(protocol))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .average()
                .orElseThrow();
    }

    @Test
    void theRecipeLooksGoodUnderThePapersProtocolAndIsNearChanceForNewPeople() {
        assertThat(rows).hasSize(60);
        assertThat(mean("paper", "error")).isBetween(0.18, 0.27);
        assertThat(mean("subjects", "balanced_error")).isBetween(0.44, 0.54);
    }

    @Test
    void editsRerunLittleAndTheStoreStaysSmall() throws IOException {
        Map<String, String> results = before.results();
        long size = Files.size(before.database());
        assertThat(size).isLessThan(300_000_000);

        for (int run = 0; run < 20; run++) {
            before.run();
            assertThat(before.project().executed()).isEmpty();
        }
        long grown = Files.size(before.database());
        System.out.println("store: " + size + " bytes, and " + grown + " after 20 runs with nothing to do");
        // Each is a run of its own, with its report and its list of units, but with no second copy of a stage's output.
        long report = Files.size(before.project().out().resolve("report.html"));
        assertThat((grown - size) / 20).isLessThan(report + 1_000_000);

        before.run("--set", "classify=[{classifier: linear, priors: equal, shrink: 0.3}]");
        assertThat(before.project().executed())
                .containsOnlyKeys("classify", "pattern", "portrait", "score", "statistics");
        before.run();
        assertThat(before.project().executed()).isEmpty();

        TinyStudy moved = new TinyStudy(new Project(Files.move(before.project().folder(), folder.resolve("after"))));
        assertThat(moved.json("verify").number("files")).isEqualTo(37);
        moved.run();
        assertThat(moved.project().executed()).isEmpty();
        assertThat(moved.results()).isEqualTo(results);
    }
}
