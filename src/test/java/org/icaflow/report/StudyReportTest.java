package org.icaflow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.settings.Node;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyReportTest {
    @TempDir
    Path folder;

    private Document report(String pipeline) {
        Project project = new Project(folder);
        project.run(pipeline).succeeded();
        return Jsoup.parse(project.result("report.html"));
    }

    /** Three classes and no subjects. Only "useful" tells the classes apart, and "twin" is nearly the same. */
    private void writeTable() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("label,noise,useful,twin,constant"));
        for (int row = 0; row < 90; row++) {
            double useful = 10 * (row % 3) + random.nextGaussian();
            lines.add("c" + row % 3 + "," + random.nextGaussian() + "," + useful + ","
                    + (useful + random.nextGaussian()) + ",1");
        }
        Files.write(folder.resolve("table.csv"), lines);
    }

    @Test
    void theMapsShowThePlantedElectrodeAndTheMethodsWhatWasDone() {
        Document page = report("""
                        data: {simulate: {}, channels: [Fz, C3, C4, Pz, O1]}
                        preprocess: {crop: [1, -2], bandpass: [1, null]}
                        outliers: false
                        select: [{search: forward, criterion: inter-intra, size: 2}]
                        classify: [{classifier: quadratic, priors: equal, shrink: 0.1}]
                        """);
        assertThat(page.select("#electrodes-signal figcaption, #electrodes-components figcaption")
                        .eachText())
                .hasSize(2)
                .allMatch(caption -> caption.contains("The most are at Pz"));
        assertThat(page.selectFirst("figure[id^=component-]").select("svg text").eachText())
                .contains("Largest at Pz");
        assertThat(page.select("#section-methods").text())
                .contains("from 1 s to 2 s before the end", "high-pass filtered at 1 Hz", "equal priors, shrinkage 0.1")
                .contains("Koldovský Z")
                .doesNotContain("outlier", "The p-values come from", "logarithm");
    }

    /** Three people, with a recording of each class, which a rhythm of its own marks. The manifest has absolute paths. */
    private Document recommended(int classes) throws IOException {
        Random random = new Random(1);
        List<String> manifest = new ArrayList<>(List.of("file,subject,label"));
        for (int recording = 0; recording < 3 * classes; recording++) {
            List<String> lines = new ArrayList<>(List.of("C3,Cz,C4,Pz"));
            for (int sample = 0; sample < 8 * 128; sample++) {
                double rhythm = 8 * Math.sin(2 * Math.PI * (5 + recording % classes) * sample / 128);
                lines.add(random.doubles(4)
                        .mapToObj(noise -> Double.toString(rhythm + 30 * (noise - 0.5)))
                        .collect(Collectors.joining(",")));
            }
            manifest.add(Files.write(folder.resolve("r" + recording + ".csv"), lines) + ",s" + recording / classes
                    + ",c" + recording % classes);
        }
        Files.write(folder.resolve("study.csv"), manifest);
        return report(
                "extends: recommended\ndata: {manifest: study.csv, rate: 128, unit: uV}\nvalidate: {permutations: 19}");
    }

    @Test
    void aRecommendedReportIsShortAndInAccuraciesWithManyClasses() throws IOException {
        Document page = recommended(10);
        assertThat(page.select("figcaption strong").eachText())
                .filteredOn(title -> title.startsWith("Figure "))
                .hasSizeBetween(5, 15);
        assertThat(page.select("tr")).allMatch(row -> row.childrenSize() < 10);
        assertThat(page.select("#section-all-methods, #section-the-selected-features"))
                .isEmpty();
        assertThat(page.html()).doesNotContain(folder.toString()).doesNotContainIgnoringCase("balanced error");
        assertThat(page.select("#section-methods p > strong").eachText())
                .containsExactly(
                        "Data.",
                        "Preprocessing.",
                        "Features and model.",
                        "Validation.",
                        "Effects and confounds.",
                        "Software.");
        assertThat(page.select("#section-methods").text())
                .contains("60 segments (6 in each of 10 classes)")
                .containsPattern("icaflow \\d+\\.\\d+")
                .doesNotContain("resampled to", "whitened");

        Node.Mapping headline = (Node.Mapping) new Project(folder).summary().get("headline");
        List<String> shown = Pages.cells(page, "headline-figures").get(0);
        assertThat(shown)
                .containsExactly(
                        "Balanced accuracy",
                        accuracy(headline.get("balanced_error")),
                        accuracy(headline.get("uncalibrated_balanced_error")));
        assertThat(page.select("#finding dt").eachText()).startsWith("Balanced accuracy");
    }

    private static String accuracy(Node error) {
        return String.format(Locale.ROOT, "%.1f%%", 100 - 100 * Double.parseDouble(error.inline()));
    }

    @Test
    void aTableWithoutSubjectsOrElectrodesGetsNeitherOfTheirFigures() throws IOException {
        writeTable();
        Document page = report("""
                        data: {table: table.csv, subjects: distinct}
                        select: [{search: forward, criterion: inter-intra, size: 3}]
                        """);
        assertThat(Pages.cells(page, "best-table"))
                .contains(
                        List.of("useful", "100.0%", "100.0%", "3 of 3 folds"),
                        List.of("All 3 together", "100.0%", "100.0%", ""));
        assertThat(page.select("#boundary-table svg text").eachText())
                .contains("useful", "noise")
                .doesNotContain("twin");
        assertThat(page.select("#boundary-table .region")).hasSize(3);
        assertThat(page.select("#subjects-table, #accuracy-by-person, #section-on-the-scalp"))
                .isEmpty();
    }

    @Test
    void oneSelectedColumnOrNoSelectionStillGivesAReport() throws IOException {
        writeTable();
        Document one = report("data: {table: table.csv, subjects: distinct}\nselect: [{size: 1}]");
        assertThat(one.select("#boundary-table svg text").eachText()).contains("useful", "Number of the row");
        Document all = report("data: {table: table.csv, subjects: distinct}\nselect: [{search: none}]");
        assertThat(all.select("#boundary-table")).isEmpty();
        assertThat(all.select("#section-methods").text())
                .contains("a table of 90 rows (30 c0, 30 c1 and 30 c2)")
                .doesNotContain("candidates", "Features were selected");
    }
}
