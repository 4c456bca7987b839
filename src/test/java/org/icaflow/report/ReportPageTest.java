package org.icaflow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.icaflow.report.figure.Axis;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Contours;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Palette;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.signal.Electrodes;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ReportPageTest {
    private static final String HOSTILE = "\"><script>alert(1)</script>&amp;../";

    private static Document parsed(Drawing drawing) {
        return Jsoup.parse(drawing.toSvg("").toString());
    }

    /** Whether a point is filled under the even-odd rule, for a path of straight lines. */
    private static boolean covers(String path, double x, double y) {
        boolean inside = false;
        for (String loop : path.split("z", -1)) {
            String[] numbers = loop.replaceAll("[ML]", " ").strip().split(" ", -1);
            for (int i = 0; i + 1 < numbers.length; i += 2) {
                double x1 = Double.parseDouble(numbers[i]);
                double y1 = Double.parseDouble(numbers[i + 1]);
                double x2 = Double.parseDouble(numbers[(i + 2) % numbers.length]);
                double y2 = Double.parseDouble(numbers[(i + 3) % numbers.length]);
                inside ^= (y1 > y) != (y2 > y) && x < x1 + (y - y1) / (y2 - y1) * (x2 - x1);
            }
        }
        return inside;
    }

    @Test
    void aUsersWordsStayText() {
        Document page = Jsoup.parse(Specimen.page(HOSTILE).html());
        assertThat(page.select("script")).isEmpty();
        assertThat(page.getElementById("finding").text()).isEqualTo(HOSTILE);
        assertThat(page.select("a").eachAttr("href")).allMatch(href -> href.matches("#[a-z0-9-]+|\\./[\\w%./]+"));
        assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    }

    @Test
    void theStyleSheetSurvivesEscaping() {
        assertThat(Jsoup.parse(Specimen.page("word").html())
                        .selectFirst("style")
                        .data())
                .contains("@media print")
                .doesNotContain("&");
    }

    @Test
    void everyFigureIsAlsoAWellFormedFileWithASafeName() throws Exception {
        ReportPage page = Specimen.page(HOSTILE + (char) 1);
        assertThat(page.figures()).hasSameSizeAs(Jsoup.parse(page.html()).select("svg"));
        assertThat(page.figures().stream().map(ReportPage.SvgFile::name))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z0-9-]+\\.svg"));
        for (ReportPage.SvgFile file : page.figures()) {
            InputSource source = new InputSource(new StringReader(file.content()));
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(source)
                            .getDocumentElement()
                            .getTagName())
                    .isEqualTo("svg");
        }
    }

    @Test
    void theLocaleChangesNoByte() {
        ReportPage expected = Specimen.page("TITLE");
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Specimen.page("TITLE")).isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void contoursEncloseExactlyTheNodesThatReachTheLevel() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[][] field = new double[7][7];
            for (int node = 0; node < 49; node++) {
                field[node / 7][node % 7] = (random.nextBoolean() ? 1 : -1) * (0.2 + random.nextDouble());
            }
            String path = Contours.around(field, 0, (across, down) -> new double[] {600 * across, 600 * down})
                    .toString();
            for (int node = 0; node < 49; node++) {
                // A step towards the middle keeps the border's nodes off the outline itself.
                double x = 1 + node % 7 * 99.7;
                int row = node / 7;
                assertThat(covers(path, x, 1 + row * 99.7)).isEqualTo(field[row][node % 7] > 0);
            }
        }
    }

    @Test
    void aPointLiesInTheRegionOfTheClassThatWinsThere() {
        Document svg = parsed(new Chart("x", Scale.LINEAR, "y", Scale.LINEAR)
                .points("", new double[] {1}, new double[] {8})
                .points("", new double[] {7}, new double[] {3})
                .within(new Chart.Window(0, 10, 0, 10))
                .regions(new double[][][] {{{10, 10}, {0, 0}}, {{0, 20}, {0, 20}}})
                .draw());
        for (int series = 0; series < 2; series++) {
            String[] marker = svg.selectFirst("path[fill=" + Palette.colour(series) + "]")
                    .attr("d")
                    .split("[Mm ]", -1);
            for (int region = 0; region < 2; region++) {
                String path = svg.select(".region").get(region).attr("d");
                assertThat(covers(path, Double.parseDouble(marker[1]), Double.parseDouble(marker[2])))
                        .isEqualTo(region == series);
            }
        }
    }

    @Test
    void aScalpMapIsHottestAtItsElectrodeWithTheNoseUpAndLeftOnTheLeft() {
        double[] weights = new double[19];
        weights[Electrodes.TEN_TWENTY.indexOf("F3")] = 1;
        Document svg = parsed(new ScalpMap(Electrodes.TEN_TWENTY).map("Weight", weights));
        Element head = svg.selectFirst("circle");
        double radius = Double.parseDouble(head.attr("r"));
        double x = Double.parseDouble(head.attr("cx"));
        double y = Double.parseDouble(head.attr("cy"));
        String hottest = svg.selectFirst("path[fill=#b2182b]").attr("d");
        assertThat(covers(hottest, x - 0.33 * radius, y - 0.42 * radius)).isTrue();
        assertThat(covers(hottest, x + 0.33 * radius, y - 0.42 * radius)).isFalse();
        assertThat(covers(hottest, x - 0.33 * radius, y + 0.42 * radius)).isFalse();
    }

    @Test
    void aScalpMapHasColourOnlyNearItsElectrodesAndSaysWhatItShows() {
        ScalpMap back = new ScalpMap(List.of("O1", "O2", "Pz", "P3"));
        boolean[] marked = {true, false, false, false};
        Document svg = parsed(back.map("t", new double[] {3, 1, -1, Double.NaN}, 3, marked));
        Element head = svg.selectFirst("circle");
        double radius = Double.parseDouble(head.attr("r"));
        double x = Double.parseDouble(head.attr("cx"));
        double y = Double.parseDouble(head.attr("cy"));
        String blank = svg.selectFirst("path[fill=#ffffff]").attr("d");
        assertThat(covers(blank, x, y - 0.4 * radius)).as("Fz").isTrue();
        assertThat(covers(blank, x - 0.45 * radius, y + 0.35 * radius))
                .as("P3, without a value")
                .isTrue();
        assertThat(covers(blank, x, y + 0.4 * radius)).as("Pz").isFalse();
        assertThat(svg.select("text").eachText()).containsExactly("-3", "3", "t", "Largest at O1", "significant");
    }

    @Test
    void axesHoldTheirValuesWithAFewRoundTicksAtAnyMagnitude() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double from = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
            double to = from + random.nextInt(3) * Math.pow(10, random.nextInt(24) - 12);
            Axis axis = Axis.covering(from, to, Scale.LINEAR);
            assertThat(axis.share(from)).isCloseTo(0.5, within(0.5001));
            assertThat(axis.share(to)).isCloseTo(0.5, within(0.5001));
            assertThat(axis.ticks()).hasSizeBetween(2, 10);
        }
    }

    @Test
    void chartsWithNothingToShowAreStillDrawn() {
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, 0};
        for (Scale scale : Scale.values()) {
            Drawing drawing =
                    new Chart("x", scale, "y", scale).line("a", odd, odd).draw();
            assertThat(parsed(drawing).select("text").eachText()).contains("a", "x", "y");
        }
        assertThat(parsed(new ScalpMap(Electrodes.TEN_TWENTY).map("Weight", new double[19]))
                        .select("circle"))
                .isNotEmpty();
    }
}
