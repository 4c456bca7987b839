package org.icaflow.analysis.effects.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.features.ChannelFeatures;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;

class EffectsSupplementTest {
    @TempDir
    Path folder;

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void aPlantedRhythmIsFoundWhereItIsByEveryInput() throws IOException {
        Project project = ToyStudy.write(
                folder,
                (patient, channel, seconds, noise) ->
                        noise + (patient && channel.equals("Pz") ? 15 * ToyStudy.sine(10, seconds) : 0));
        String printed = project.run(
                        ToyStudy.PIPELINE + "features: {log: true}", "--set", "inputs=[spectrum, signal, covariance]")
                .succeeded()
                .out();
        assertThat(printed.replaceAll("\\s+", " ")).contains("Alpha power (8-13 Hz) is higher in patient at Pz");

        List<Map<String, String>> effects = project.csv("effects.csv");
        assertThat(effects.stream().filter(row -> row.get("inputs").equals("signal")))
                .hasSize(3 * 92);
        for (String column : List.of("Pz:alpha-power", "Pz:power-10Hz", "Pz:power-8-13Hz")) {
            assertThat(effects)
                    .filteredOn(row -> row.get("column").equals(column))
                    .singleElement()
                    .satisfies(row -> {
                        assertThat(number(row, "p_fwe")).isLessThan(0.05);
                        assertThat(number(row, "low")).isPositive().isLessThan(number(row, "effect_size"));
                    });
        }
        assertThat(effects)
                .filteredOn(row -> number(row, "p_fwe") <= 0.05)
                .allMatch(row -> row.get("column").startsWith("Pz:"));
        assertThat(project.csv("clusters.csv").get(0))
                .hasEntrySatisfying("electrodes", names -> assertThat(names).contains("Pz"))
                .containsEntry("from", "9.0")
                .containsEntry("to", "11.0");
        assertThat(project.csv("pattern.csv"))
                .filteredOn(row -> row.get("column").equals("Pz:alpha-power"))
                .singleElement()
                .satisfies(row -> assertThat(number(row, "pattern")).isGreaterThan(0.8));

        Document page = Jsoup.parse(project.result("report.html"));
        assertThat(page.select("figure").eachAttr("id"))
                .contains(
                        "spectrum-pz",
                        "topographies",
                        "values-pz-alpha-power",
                        "map-spectrum",
                        "pattern",
                        "recording-spectra");
        assertThat(page.text())
                .contains("Welch's t-test across 12 people", "Nichols and Holmes", "Maris and Oostenveld", "Haufe");
        assertThat(project.csv("confounds.csv"))
                .isNotEmpty()
                .allMatch(row -> row.get("flagged").equals("false"));
    }

    @Test
    void withoutAnEffectItSaysWhatCouldHaveBeenFound() {
        Project project = new Project(folder);
        String pipeline = """
                data: {simulate: {subjects: 8, seconds: 6, effect: 0, labels: within}, channels: [Cz, Pz]}
                inputs: [components]
                components: {iterations: 3}
                select: [{search: forward, size: 2}]
                classify: [linear]
                validate: {protocols: [subjects], folds: 2}
                """;
        project.run(pipeline).succeeded();
        assertThat(project.summary().get("finding").inline())
                .contains("No band power differs significantly (80% power needs g = ");
        assertThat(project.csv("effects.csv")).allMatch(row -> row.get("inputs").equals("signal"));
        assertThat(project.result("report.html")).contains("always lists rest first");
        project.run(pipeline, "--set", "data.simulate.subjects=4").succeeded();
        assertThat(project.summary().get("finding").inline())
                .contains("No band power can be significant with only 4 people");
    }

    /** Four people leave each t three degrees of freedom, and F nine. */
    @Test
    void theFindingTurnsToFWhereNoClassStandsOutAlone() {
        Project project = new Project(folder);
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,label");
        IntStream.range(0, 300).forEach(feature -> table.append(",x").append(feature));
        for (int row = 0; row < 16; row++) {
            table.append("\np")
                    .append(row / 4)
                    .append(",c")
                    .append(row % 4)
                    .append(',')
                    .append(4 * (row % 4) + random.nextGaussian());
            IntStream.range(1, 300).forEach(feature -> table.append(',').append(random.nextGaussian()));
        }
        project.write("t.csv", table.toString());
        project.run(
                        "data: {table: t.csv}\nselect: {search: none}\noutliers: false\nclassify: [ridge]\nvalidate: {protocols: [subjects], folds: 2}")
                .succeeded();
        assertThat(project.summary().get("finding").inline())
                .contains("The feature x0 differs among the classes (F(3, 9) = ");
        assertThat(project.csv("effects.csv"))
                .hasSize(4 * 300)
                .filteredOn(row -> number(row, "f_p_fwe") <= 0.05)
                .hasSize(4)
                .allMatch(row -> row.get("column").equals("x0"));
    }

    @Test
    void theFileForWekasExplorerHasOnlyFeaturesAndTheLabel() throws IOException {
        Project project = new Project(folder);
        project.run(
                        "route: features\ndata: {simulate: {subjects: 2, seconds: 4, effect: 0, labels: within}, channels: [Cz]}")
                .succeeded();
        Instances rows = new Instances(new StringReader(project.result("features.arff")));
        assertThat(IntStream.range(0, rows.numAttributes())
                        .mapToObj(index -> rows.attribute(index).name()))
                .containsExactlyElementsOf(
                        Stream.concat(ChannelFeatures.NAMES.stream().map(name -> "Cz:" + name), Stream.of("label"))
                                .toList());
        assertThat(project.result("report.html")).contains("features.arff", "own cross-validation");
    }
}
