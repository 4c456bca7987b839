package org.icaflow.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.publish.RowNames;
import org.icaflow.base.Numerals;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.time.Agreement;
import org.icaflow.science.time.FoldCourses;
import org.icaflow.science.time.TimeCourses;
import org.icaflow.science.time.TimeDecoder;

/**
 * A study's time courses, with the user's names and times.
 *
 * @param times seconds from the event
 */
record TimeResults(TimePlan plan, RowNames names, TimeCourses found, double[] times) {
    /** A stretch of time over which the course stays above the cluster-forming threshold. */
    record Stretch(double from, double to, double mass, double p) {
        boolean isSignificant() {
            return p <= Design.ALPHA;
        }
    }

    boolean regresses() {
        return names.labels().numbers() != null;
    }

    /** As text has it; files have it in lower case. */
    String measure() {
        return regresses() ? "r" : "AUC";
    }

    String column() {
        return measure().toLowerCase(Locale.ROOT);
    }

    double chance() {
        return Agreement.chance(names.labels().target());
    }

    boolean comparesPeople() {
        return found.owners()[0] == FoldCourses.EVERYONE;
    }

    List<String> people() {
        return comparesPeople()
                ? List.of("all")
                : Arrays.stream(found.owners())
                        .mapToObj(plan.study().subjects()::get)
                        .toList();
    }

    /** In order of time. */
    List<Stretch> stretches() {
        return found.clusters().stream()
                .map(cluster -> new Stretch(
                        times[cluster.points()[0]],
                        times[cluster.points()[cluster.points().length - 1]],
                        cluster.mass(),
                        cluster.p()))
                .sorted(Comparator.comparingDouble(Stretch::from))
                .toList();
    }

    /** The place of the highest mean from the event on. */
    int peak() {
        int event = plan.event();
        return event + Vectors.indexOfLargest(Arrays.copyOfRange(found.mean(), event, times.length));
    }

    double[] generalisedTimes() {
        return found.generalisation().rows() == 0
                ? new double[0]
                : Indices.pick(times, TimeDecoder.generalisedTimes(times.length));
    }

    /** What each pattern is for: the target, the second of two classes, or each of more. */
    List<String> contrasts() {
        List<String> classes = names.labels().classes();
        return regresses()
                ? List.of(String.valueOf(plan.pipeline().data().target()))
                : classes.subList(classes.size() == 2 ? 1 : 0, classes.size());
    }

    static String milliseconds(double seconds) {
        return Numerals.fixed(1000 * seconds, 0);
    }

    List<ResultFile> files(List<String> channels) {
        int count = times.length;
        List<String> people = people();
        List<String> contrasts = contrasts();
        List<ResultFile> files = new ArrayList<>(List.of(
                ResultFile.compared(
                        "timecourse.csv",
                        cells(people.size() * count)
                                .text("subject", i -> people.get(i / count))
                                .number("time", i -> times[i % count])
                                .number(column(), i -> found.courses().get(i / count, i % count))
                                .table()),
                ResultFile.compared(
                        "time-clusters.csv",
                        new ResultRows<>(stretches())
                                .number("from", Stretch::from)
                                .number("to", Stretch::to)
                                .number("mass", Stretch::mass)
                                .number("p_value", Stretch::p)
                                .table()),
                ResultFile.csv(
                        "time-patterns.csv",
                        cells(found.patterns().rows() * channels.size())
                                .text("label", i -> contrasts.get(i / channels.size() / count))
                                .number("time", i -> times[i / channels.size() % count])
                                .text("electrode", i -> channels.get(i % channels.size()))
                                .number("pattern", i ->
                                        (float) found.patterns().get(i / channels.size(), i % channels.size()))
                                .table())));
        double[] grid = generalisedTimes();
        if (grid.length > 0) {
            double[] p = clusterPs();
            files.add(ResultFile.csv(
                    "generalisation.csv",
                    cells(p.length)
                            .number("train_time", i -> grid[i / grid.length])
                            .number("test_time", i -> grid[i % grid.length])
                            .number(column(), i -> found.generalisation().get(i / grid.length, i % grid.length))
                            .number("cluster_p", i -> p[i])
                            .table()));
        }
        return files;
    }

    /** For each cell of the matrix, row after row, the p of its cluster; NaN outside of any. */
    double[] clusterPs() {
        double[] p = Vectors.filled(
                found.generalisation().rows() * found.generalisation().columns(), Double.NaN);
        found.generalisationClusters()
                .forEach(cluster -> Arrays.stream(cluster.points()).forEach(point -> p[point] = cluster.p()));
        return p;
    }

    private static ResultRows<Integer> cells(int count) {
        return new ResultRows<>(IntStream.range(0, count).boxed().toList());
    }
}
