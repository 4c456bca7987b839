package org.icaflow.analysis.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeaturesRouteTest {
    private static final String STUDY =
            "route: features\ndata: {simulate: {subjects: 2, seconds: 3}, channels: [Cz, Pz]}\n";

    @TempDir
    Path folder;

    private Map<String, String> firstRow(String inputs) {
        Project project = new Project(folder);
        project.run(STUDY + "inputs: " + inputs).succeeded();
        return project.csv("features.csv").get(0);
    }

    @Test
    void theTablesOfTheNamedInputsStandSideBySide() {
        Map<String, String> spectrum = firstRow("[spectrum]");
        Map<String, String> covariance = firstRow("[covariance]");
        Map<String, String> signal = firstRow("[signal]");
        assertThat(spectrum).doesNotContainKey("Cz:std").hasSizeGreaterThan(20);
        assertThat(signal).containsKey("Cz:std");
        assertThat(firstRow("[combined, spectrum, covariance, signal]"))
                .containsAllEntriesOf(spectrum)
                .containsAllEntriesOf(covariance)
                .containsAllEntriesOf(signal)
                .hasSize(spectrum.size() + covariance.size() + signal.size() - 8);
        assertThat(new Project(folder).run(STUDY + "inputs: [csp]").refusal()).contains("csp", "each fold");
    }
}
