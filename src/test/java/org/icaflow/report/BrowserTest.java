package org.icaflow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.icaflow.report.Pages.cells;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.simulate.SimulatedStudy;
import org.icaflow.science.simulate.SimulationSettings;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report of each route in Chromium, wide and narrow, and leaves screenshots in target/screenshots. */
@Tag("browser")
class BrowserTest {
    private static final String LABEL = "<script>alert(1)</script>";
    private static final String SUBJECT = "<img src=x>";
    private static final List<String> CHANNELS = List.of("Fz", "C3", "C4", "Pz", "O1", "O2");
    private static final String DATA = "data: {manifest: ../study.csv, rate: 128, unit: uV}\n";
    private static final String METHODS = """
            select: [{search: forward, size: 3}, {search: backward, criterion: nearest-neighbour, size: best}]
            preselect: {keep: 8}
            """;

    /** The ids of figures that show no shape, or whose text reaches beyond their edge. */
    private static final String FAULTY_FIGURES = """
            [...document.querySelectorAll('figure:not(.table)')].filter(figure => {
              const frame = figure.querySelector('svg').getBoundingClientRect();
              const boxes = kinds => [...figure.querySelectorAll(kinds)].map(part => part.getBoundingClientRect());
              const shown = boxes('g path, g circle, g rect').some(box => box.width > 1 && box.height > 1);
              const cut = boxes('text').some(box => box.left < frame.left - 2 || box.right > frame.right + 2
                  || box.top < frame.top - 2 || box.bottom > frame.bottom + 2);
              return frame.width < 100 || !shown || cut;
            }).map(figure => figure.id).join()""";

    @TempDir
    static Path folder;

    private static Chromium browser;

    @BeforeAll
    static void writeStudyAndStartBrowser() throws IOException {
        int[] picked =
                CHANNELS.stream().mapToInt(Electrodes.TEN_TWENTY::indexOf).toArray();
        List<String> manifest = new ArrayList<>(List.of("file,subject,label"));
        for (int member = 0; member < 6; member++) {
            Matrix signal = SimulatedStudy.recording(SimulationSettings.DEFAULT, member, new Seed(1))
                    .read(picked, 0, 30 * 128);
            if (member == 0) {
                signal.set(0, 200, Double.NaN);
            }
            Stream<String> samples = Arrays.stream(signal.transpose().values())
                    .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
            Files.write(
                    folder.resolve("r" + member + ".csv"),
                    Stream.concat(Stream.of(String.join(",", CHANNELS)), samples)
                            .toList());
            manifest.add("r" + member + ".csv," + SUBJECT + member + "," + (member % 2 == 0 ? "rest" : LABEL));
        }
        Files.write(folder.resolve("study.csv"), manifest);
        browser = new Chromium(Files.createDirectory(folder.resolve("profile")));
    }

    @AfterAll
    static void stopBrowser() throws IOException {
        browser.close();
    }

    private static Project run(String name, String pipeline) {
        Project project = new Project(folder).inside(name);
        project.run(pipeline).succeeded();
        return project;
    }

    /** Checks what holds for every report, and gives the page as the browser understood it. */
    private static Document open(Project run) throws IOException {
        return open(run.out(), run.folder().getFileName().toString());
    }

    private static Document open(Path out, String name) throws IOException {
        Path report = out.resolve("report.html");
        Path screenshots = Files.createDirectories(Path.of("target", "screenshots"));
        for (int width : new int[] {1040, 360}) {
            browser.open(report, width);
            Files.write(screenshots.resolve(name + "-" + width + ".png"), browser.screenshot());
            browser.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)");
            assertThat(browser.evaluate(FAULTY_FIGURES)).isEmpty();
            assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo(Integer.toString(width));
            assertThat(browser.console()).isEmpty();
            assertThat(browser.requests()).containsExactly(report.toUri().toString());
        }
        Document page = Jsoup.parse(browser.evaluate("document.documentElement.outerHTML"));
        assertThat(page.select("script, img")).isEmpty();
        assertThat(page.text()).doesNotContain("NaN", "Infinity");
        try (Stream<Path> files = Files.list(out.resolve("figures"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".svg", "")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            page.select("figure:has(svg)").eachAttr("id"));
        }
        return page;
    }

    private static void assertShows(String shown, double fraction) {
        assertThat(shown).endsWith("%");
        assertThat(Double.parseDouble(shown.replace("%", ""))).isCloseTo(100 * fraction, within(0.05 + 1e-9));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static String selection(Map<String, String> row) {
        return row.get("search") + " " + row.get("criterion") + " " + row.get("size");
    }

    /** Every row of results.csv is in Table I, under its inputs and its classifier. */
    private static void assertTableOne(Project run, Document page, int expectedRows) {
        List<Map<String, String>> results = run.csv("results.csv");
        assertThat(results).hasSize(expectedRows);
        for (Map<String, String> result : results) {
            String id = "methods-" + result.get("protocol");
            List<String> headings = page.select("#" + id + " th[scope=col]").eachText();
            String classifier = result.get("classifier");
            int column = result.get("inputs").equals("signal")
                    ? headings.lastIndexOf(classifier)
                    : headings.indexOf(classifier);
            List<String> row = cells(page, id).stream()
                    .filter(one -> one.get(0).equals(selection(result)))
                    .findFirst()
                    .orElseThrow();
            assertShows(row.get(column), 1 - number(result, "balanced_error"));
        }
    }

    @Test
    void featureComponents() throws IOException {
        Project run = run("feature-components", DATA + METHODS + "validate: {permutations: 3}");
        Document page = open(run);
        assertTableOne(run, page, 24);
        assertThat(page.select("#methods-subjects .groups th").eachText())
                .containsExactly("Feature components", "Signal features");

        Map<String, String> headline = run.csv("results.csv").get(0);
        List<List<String>> shown = cells(page, "headline-figures");
        assertShows(shown.get(0).get(1), 1 - number(headline, "balanced_error"));
        assertShows(shown.get(1).get(1).split(" to ", -1)[0], 1 - number(headline, "high"));
        assertShows(shown.get(1).get(1).split(" to ", -1)[1], 1 - number(headline, "low"));
        assertThat(Double.parseDouble(shown.get(2).get(1))).isEqualTo(number(headline, "p_value"));
        assertThat(page.select("#finding dd").text())
                .startsWith(Math.round(100 - 100 * number(headline, "balanced_error")) + "%");

        List<List<String>> confusion = cells(page, "confusion-segments");
        assertThat(confusion.stream().flatMap(row -> row.subList(1, 3).stream()))
                .isEqualTo(run.csv("confusion.csv").stream()
                        .limit(4)
                        .map(row -> row.get("segments"))
                        .toList());
        assertThat(confusion.get(0).get(0)).isEqualTo(LABEL);
        assertThat(page.select("#subjects-components svg text").eachText()).contains(SUBJECT + 0);
        assertThat(cells(page, "quality").get(0)).containsExactly("Dropped", "1", "180 segments");
    }

    @Test
    void curvesAndMaps() throws IOException {
        Document page = open(run("curves", DATA + """
            inputs: [spectrum, waveform, covariance]
            select: [{search: none}]
            outliers: false
            classify: [ridge]
            validate: {protocols: [subjects], folds: 3}
            """));
        assertThat(page.select("figure").eachAttr("id"))
                .contains("spectrum-pz", "topographies", "map-spectrum", "confounding-properties", "recording-spectra");
    }

    /** Output folders of your own, as in -Dreports=results/one,results/other. */
    @Test
    @EnabledIfSystemProperty(named = "reports", matches = ".+")
    void otherReports() throws IOException {
        for (String out : System.getProperty("reports").split(",", -1)) {
            open(Path.of(out).toAbsolutePath(), Path.of(out).getFileName().toString());
        }
    }

    @Test
    void featuresAndThenClassifyTable() throws IOException {
        Project features = run("features", "route: features\n" + DATA);
        List<Map<String, String>> rows = features.csv("features.csv").stream()
                .filter(row -> row.get("label").equals(LABEL))
                .toList();
        double alpha = rows.stream()
                .flatMapToDouble(row -> CHANNELS.stream().mapToDouble(name -> number(row, name + ":alpha-relative")))
                .average()
                .orElseThrow();
        List<String> shown = cells(open(features), "band-shares").get(0);
        assertThat(shown).startsWith(LABEL, Integer.toString(rows.size()));
        assertShows(shown.get(4), alpha);

        Project table = run("classify-table", "data: {table: ../features/out/features.csv}\n" + METHODS);
        assertTableOne(table, open(table), 12);
    }

    @Test
    void ica() throws IOException {
        Project run = run("ica", "route: ica\nica: {fit: subject}\n" + DATA);
        Document page = open(run);
        assertThat(cells(page, "fits").stream().map(row -> row.get(3) + " " + row.get(5)))
                .isEqualTo(run.csv("fits.csv").stream()
                        .map(row -> row.get("samples") + " " + row.get("iterations"))
                        .toList());
        assertThat(page.select(".gallery.small svg")).hasSameSizeAs(run.csv("unmixing.csv"));
    }

    @Test
    void modelOrder() throws IOException {
        Project run = run("model-order", """
                route: model-order
                data: {simulate: {mixture: {sources: 4, channels: 12, samples: 2000, noise: 0.05}}}
                estimate: [{method: clustering, runs: 20}, {method: column-wise, largest: 6, repeats: 3}, pca]
                """);
        assertThat(cells(open(run), "orders").stream().map(row -> row.get(2)))
                .hasSize(3)
                .isEqualTo(run.csv("order.csv").stream()
                        .map(row -> row.get("order"))
                        .toList());
    }

    @Test
    void windowLength() throws IOException {
        Project run = run("window-length", """
                route: window-length
                data: {simulate: {mixture: {sources: 4, samples: 4000}}}
                window-length: {channels: [4, 6], repeats: 3}
                """);
        List<String> shown = cells(open(run), "shortest-window").get(0);
        Map<String, String> written = run.csv("shortest-window.csv").get(0);
        assertThat(Double.parseDouble(shown.get(2))).isCloseTo(number(written, "samples"), within(0.5));
        assertThat(shown.get(4)).isEqualTo(written.get("rule_samples"));
    }

    @Test
    void sweep() throws IOException {
        Project run = run("sweep", DATA + METHODS + "inputs: [signal]\nsweep: {segment.seconds: [1, 2]}");
        Document page = open(run);
        List<Map<String, String>> variants = run.csv("sweep.csv");
        assertThat(variants).hasSize(2);
        for (int i = 0; i < variants.size(); i++) {
            assertShows(cells(page, "sweep").get(i).get(1), 1 - number(variants.get(i), "balanced_error"));
        }
        browser.open(Path.of(URI.create(browser.evaluate("document.querySelector('#sweep a').href"))), 1040);
        assertThat(browser.evaluate("document.getElementById('finding').textContent"))
                .contains(Math.round(100 - 100 * number(variants.get(0), "balanced_error")) + "%");
    }

    @Test
    void theKeyboardReachesEveryLinkAndOpensEveryFold() throws IOException {
        browser.open(
                Files.writeString(
                        folder.resolve("specimen.html"), Specimen.page(LABEL).html()),
                360);
        int stops = Integer.parseInt(browser.evaluate("document.querySelectorAll('a, summary, [tabindex]').length"));
        for (int stop = 0; stop < stops; stop++) {
            browser.press("Tab", 9);
            assertThat(browser.evaluate("document.activeElement.matches(':focus-visible')"))
                    .isEqualTo("true");
            if (browser.evaluate("document.activeElement.tagName").equals("SUMMARY")) {
                browser.press("Enter", 13);
            }
        }
        assertThat(browser.evaluate("[...document.querySelectorAll('details')].map(part => part.open)"))
                .isEqualTo("true,true,true");
    }
}
