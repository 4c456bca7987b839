package org.icaflow.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.time.TimeResults.Stretch;
import org.icaflow.base.Numerals;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.HeatMap;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.figure.TimeMatrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.time.TimeCourses;

/**
 * The figures of decoding over time.
 *
 * @param asked the times of the patterns; none for the default
 */
record TimeSections(TimeResults results, ScalpMap map, List<Double> asked) {
    private static final int MOST_CLUSTERS = 10;
    private static final int MOST_PEOPLE = 40;
    private static final int MOST_CONTRASTS = 4;
    private static final int EVEN_TIMES = 4;

    List<Section> all(String summary) {
        List<Section> sections = new ArrayList<>(List.of(overTime(summary)));
        if (results.generalisedTimes().length > 1) {
            sections.add(generalisation());
        }
        sections.add(patterns());
        return sections;
    }

    private Section overTime(String summary) {
        TimeCourses found = results.found();
        double[] times = Vectors.scaled(results.times(), 1000);
        Chart chart = new Chart("Time from the event (ms)", Scale.LINEAR, results.measure(), Scale.LINEAR)
                .curve("", times, found.mean(), found.margins())
                .level("chance", results.chance());
        double half = (times[1] - times[0]) / 2;
        results.stretches().stream()
                .filter(Stretch::isSignificant)
                .forEach(one -> chart.shade(1000 * one.from() - half, 1000 * one.to() + half));
        String across = found.owners().length >= TimeCourses.FEWEST_FOR_INTERVAL ? "people" : "folds";
        List<Figure> figures = new ArrayList<>(List.of(new Figure(
                "timecourse",
                "Decoding over time",
                "The mean " + results.measure()
                        + (Double.isNaN(found.margins()[0])
                                ? "."
                                : ", with its 95% confidence interval across " + across + " at each time.")
                        + (results.stretches().stream().anyMatch(Stretch::isSignificant)
                                ? " Grey marks the significant clusters."
                                : ""),
                chart.draw())));
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(summary), new Block.Gallery(figures)));
        if (!found.clusters().isEmpty()) {
            blocks.add(clusters());
        }
        if (found.owners().length > 1) {
            blocks.add(new Block.Folded("Each person's time course", List.of(eachPerson(times))));
        }
        return new Section("Over time", blocks);
    }

    private Figure eachPerson(double[] times) {
        int shown = Math.min(MOST_PEOPLE, results.people().size());
        double[][] gains = results.found()
                .courses()
                .rowsAt(IntStream.range(0, shown).toArray())
                .mapRows(course -> Vectors.minus(course, Vectors.filled(course.length, results.chance())))
                .values();
        return new Figure(
                "timecourse-by-person",
                "Decoding over time in each person",
                shown < results.people().size() ? "The first " + shown + " people; timecourse.csv has all." : "",
                new HeatMap(
                                results.people().subList(0, shown),
                                gains,
                                new boolean[shown][times.length],
                                results.regresses() ? "r" : "AUC less 0.5")
                        .along("Time from the event (ms)", times[0], times[times.length - 1]));
    }

    private NumberedTable clusters() {
        List<List<Cell>> rows = results.stretches().stream()
                .sorted(Comparator.comparingDouble(one -> -one.mass()))
                .limit(MOST_CLUSTERS)
                .map(one -> List.of(
                        Cell.text(TimeResults.milliseconds(one.from()) + " to " + TimeResults.milliseconds(one.to())),
                        Cell.fixed(one.mass(), 1),
                        Cell.number(Numerals.significant(one.p(), 2)),
                        Cell.text(one.isSignificant() ? "yes" : "no")))
                .toList();
        return new NumberedTable(
                "time-clusters",
                "The heaviest clusters over time",
                "The p-values are corrected for all times. A significant cluster shows that there is information somewhere in the epoch. Its edges depend on the threshold, the filters and the noise, and do not say when the information begins or ends.",
                List.of("Extent (ms)", "Mass", "p", "Significant"),
                rows);
    }

    private Section generalisation() {
        double[] grid = Vectors.scaled(results.generalisedTimes(), 1000);
        double[] p = results.clusterPs();
        String marks = results.plan().flips() == 0
                ? " The matrix is not tested."
                : Arrays.stream(p).anyMatch(one -> one <= Design.ALPHA)
                        ? " Black lines enclose the significant clusters."
                        : " No cluster is significant.";
        return Section.of(
                "From one time to another",
                new Figure(
                        "generalisation",
                        "Temporal generalisation",
                        "The model of each training time, tested at every time. A narrow diagonal means that the pattern keeps changing, and a square that it lasts."
                                + marks,
                        new TimeMatrix(results.found().generalisation(), grid[0], grid[grid.length - 1])
                                .draw(results.measure(), results.chance(), cell -> p[cell] <= Design.ALPHA)));
    }

    private Section patterns() {
        double[] times = results.times();
        int event = results.plan().event();

        int[] places = (asked.isEmpty()
                        ? IntStream.concat(
                                IntStream.of(results.peak()),
                                IntStream.range(0, EVEN_TIMES)
                                        .map(i -> event + (2 * i + 1) * (times.length - event) / (2 * EVEN_TIMES)))
                        : asked.stream()
                                .mapToInt(time -> Vectors.indexOfLargest(Arrays.stream(times)
                                        .map(one -> -Math.abs(one - time))
                                        .toArray())))
                .distinct()
                .sorted()
                .toArray();
        List<String> contrasts = results.contrasts();
        List<Block> blocks = new ArrayList<>();
        for (int contrast = 0; contrast < Math.min(MOST_CONTRASTS, contrasts.size()); contrast++) {
            int first = contrast * times.length;
            List<double[]> maps = Arrays.stream(places)
                    .mapToObj(place -> results.found().patterns().row(first + place))
                    .toList();
            String name = contrasts.get(contrast);
            blocks.add(
                    new Block.Paragraph(
                            "What goes with a higher score for " + name
                                    + ": the microvolts at each electrode for one standard deviation of the held-out score, on one scale. Unlike the classifier's weights, this shows where the signal lies. It means little at a time that cannot be decoded."));
            blocks.add(new Block.Gallery(IntStream.range(0, places.length)
                    .mapToObj(i -> new Figure(
                            "pattern-" + name + "-" + TimeResults.milliseconds(times[places[i]]),
                            TimeResults.milliseconds(times[places[i]]) + " ms",
                            results.measure() + " "
                                    + Numerals.fixed(results.found().mean()[places[i]], 2)
                                    + (places[i] == results.peak() ? ", the peak." : "."),
                            map.map("Pattern (µV)", maps.get(i), map.largest(maps), new boolean[maps.get(i).length])))
                    .toList()));
        }
        if (contrasts.size() > MOST_CONTRASTS) {
            blocks.add(new Block.Paragraph("The patterns of the other classes are in time-patterns.csv."));
        }
        return new Section("The classifier's pattern", blocks);
    }
}
