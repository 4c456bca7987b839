package org.icaflow.report;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.base.StageCount;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.ScalpPosition;

/** A page with one of everything, in which a given word stands wherever a user's text can. */
final class Specimen {
    private Specimen() {}

    static ReportPage page(String word) {
        Methods methods = new Methods();
        methods.say("EFICA " + methods.cite(Citation.EFICA) + " was run on " + word + ".");
        NumberedTable table = new NumberedTable(
                word,
                word,
                word,
                List.of(new NumberedTable.Group("", 1), new NumberedTable.Group(word, 2)),
                List.of(word, "Error", "Count"),
                List.of(List.of(
                        Cell.text(word).linkedTo(word),
                        Cell.percent(0.1234).emphasised().noted(word),
                        Cell.count(12_345))));
        Section section = Section.of(word, table, charts(word), maps(word), new Block.Caution(word));
        return ReportPage.of(new Report(word, List.of(word), List.of(section), methods), run(word));
    }

    private static Block charts(String word) {
        Random random = new Random(1);
        double[] steps = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
        Chart scatter = new Chart(word, Scale.LINEAR, word, Scale.LINEAR)
                .points(word, cloud(random, 1), cloud(random, 1))
                .points("wide", cloud(random, 3), cloud(random, 2))
                .within(new Chart.Window(-5, 5, -5, 5))
                .regions(new double[][][] {{{-1, -1, -1}, {-1, 1, -1}, {-1, -1, -1}}, new double[3][3]});
        Chart curves = new Chart("Samples", Scale.LOG, "Share", Scale.PERCENT)
                .line(word, steps, random.doubles(12).sorted().toArray())
                .line("other", steps, random.doubles(12).sorted().toArray())
                .level(word, 0.5)
                .mark(word, 8);
        Chart columns = new Chart("Cluster", Scale.WHOLE, "Size", Scale.WHOLE)
                .bars("", steps, random.doubles(12, 0, 100).toArray());
        BarChart bars = new BarChart(word, true)
                .bar(word, 0.2)
                .interval("interval", 0.4, 0.3, 0.6)
                .mark(word, 0.5);
        return new Block.Gallery(List.of(
                new Figure(word, word, word, scatter.draw()),
                new Figure(word, "Curves", "", curves.draw()),
                new Figure("columns", "Columns", "", columns.draw()),
                new Figure("bars", "Bars", "", bars.draw()),
                new Figure("counts", "Counts", "", new ScalpMap(Electrodes.TEN_TWENTY).counts(word, near("Pz"))),
                new Figure("unknown", "Unknown", "", new ScalpMap(List.of(word, "b")).map("Weight", new double[] {1, -2
                        }))));
    }

    private static Block maps(String word) {
        ScalpMap map = new ScalpMap(Electrodes.TEN_TWENTY);
        return new Block.Gallery(List.of("Pz", "Fp1", "T8").stream()
                .map(electrode -> new Figure("map", electrode, word, map.map("Weight", near(electrode))))
                .toList());
    }

    private static double[] near(String electrode) {
        ScalpPosition peak = ScalpPosition.of(electrode).orElseThrow();
        return Electrodes.TEN_TWENTY.stream()
                .mapToDouble(name -> Math.rint(10
                        - 14
                                * Math.min(
                                        0.9,
                                        ScalpPosition.of(name).orElseThrow().distanceTo(peak))))
                .toArray();
    }

    private static double[] cloud(Random random, double deviation) {
        return IntStream.range(0, 2000)
                .mapToDouble(i -> deviation * random.nextGaussian())
                .toArray();
    }

    private static RunFacts run(String word) {
        List<StageCount> stages = List.of(
                new StageCount(word, List.of(), 36, 0, 36, 0, 0),
                new StageCount("folds", List.of(word), 1, 1, 0, 0, 0.01),
                new StageCount("components", List.of(word), 6, 4, 2, 0, 12.5),
                new StageCount("select", List.of(word, "folds", "components"), 4, 4, 0, 0, 1.5));
        return new RunFacts(
                word,
                word,
                word,
                word,
                stages,
                List.of(word + "!"),
                List.of(new RunFacts.Fact(word, word)),
                List.of(new RunFacts.Fact(word, "0123456789abcdef".repeat(4))),
                word,
                1);
    }
}
