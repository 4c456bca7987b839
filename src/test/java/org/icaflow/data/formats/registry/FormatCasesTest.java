package org.icaflow.data.formats.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small made-up files that release 0.1.0 read wrongly, run as their pipelines say. */
@Tag("recordings")
class FormatCasesTest {
    private static final Path CASES = Path.of("../shared/cases/inputs");

    @TempDir
    Path folder;

    private List<Map<String, String>> features(String pipeline, String... options) {
        Project project = new Project(folder);
        project.run(CASES.resolve(pipeline), options).succeeded();
        return project.csv("features.csv");
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @ParameterizedTest
    @CsvSource({
        "bci-competition-mat, left right, 1 4 7 10 13 16",
        "eeglab-overlapping-epochs, a b, 1 5 9 13 17 21 25 29",
        "fieldtrip-trials, a b, 0.5 2.5 4.5 6.5 8.5 10.5",
        "trigger-glitches, one three, 1 3 5 7 9 11 13 15"
    })
    void twoClassesAlternateAtTheirOnsets(String name, String classes, String starts) {
        List<Map<String, String>> rows = features(name + "/pipeline.yaml");

        assertThat(rows)
                .map(row -> number(row, "start"))
                .isEqualTo(Arrays.stream(starts.split(" ", -1))
                        .map(Double::valueOf)
                        .toList());
        assertThat(rows)
                .map(row -> row.get("label"))
                .isEqualTo(IntStream.range(0, rows.size())
                        .mapToObj(i -> classes.split(" ", -1)[i % 2])
                        .toList());
    }

    @Test
    void nothingIsFilteredAcrossAJoin() {
        assertThat(features("bad-boundary/pipeline.yaml")).hasSize(19).allMatch(row -> number(row, "C3:std") < 15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c.edf", "d.edf"})
    void everyTrialHoldsItsSpikeThoughTheRecordsDrift(String file) {
        assertThat(features(
                        "edf-small-gaps/p.yaml",
                        "--set",
                        "data.files=" + CASES.resolve("edf-small-gaps/" + file).toAbsolutePath()))
                .hasSize(15)
                .allMatch(row -> number(row, "Fz:max") > 200);
    }

    @Test
    void aLetteredCapHasNoNeighboursForCoherence() {
        assertThat(new Project(folder)
                        .run(CASES.resolve("biosemi-abc-names/pipeline.yaml"))
                        .refusal())
                .contains("places are unknown", "features.coherence");
    }
}
