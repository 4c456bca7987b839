package org.icaflow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.icaflow.app.cli.Project;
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
                .contains("Pz");
        assertThat(page.select("#section-methods").text())
                .contains("from 1 s to 2 s before the end", "high-pass filtered at 1 Hz", "equal priors, shrinkage 0.1")
                .contains("Koldovský Z")
                .doesNotContain("outlier", "The p-values come from", "logarithm");
    }

    @Test
    void aTableWithoutSubjectsOrElectrodesGetsNeitherOfTheirFigures() throws IOException {
        writeTable();
        Document page = report("""
                        data: {table: table.csv}
                        select: [{search: forward, criterion: inter-intra, size: 3}]
                        """);
        assertThat(Pages.cells(page, "best-table"))
                .contains(List.of("useful", "0.0%"), List.of("All 3 together", "0.0%"));
        assertThat(page.select("#boundary-table svg text").eachText())
                .contains("useful", "noise")
                .doesNotContain("twin");
        assertThat(page.select("#boundary-table .region")).hasSize(3);
        assertThat(page.select("#subjects-table, #errors-by-subject, #section-on-the-scalp"))
                .isEmpty();
    }

    @Test
    void oneSelectedColumnOrNoSelectionStillGivesAReport() throws IOException {
        writeTable();
        Document one = report("data: {table: table.csv}\nselect: [{size: 1}]");
        assertThat(one.select("#boundary-table svg text").eachText()).contains("useful", "Number of the row");
        Document all = report("data: {table: table.csv}\nselect: [{search: none}]");
        assertThat(all.select("#boundary-table")).isEmpty();
        assertThat(all.select("#section-methods").text())
                .contains("without selection")
                .doesNotContain("candidates");
    }
}
