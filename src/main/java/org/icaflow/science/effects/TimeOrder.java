package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** How the classes follow each other in time, within the recordings that hold several. */
public final class TimeOrder {
    /** The lower 5% point of the normal distribution. Taking a random order for blocks only costs a little power. */
    private static final double FEW_RUNS = -1.645;

    private final RowOrigins layout;
    private final Labels labels;

    /** The rows of each such recording, in order of time. */
    private final List<int[]> recordings;

    public TimeOrder(RowOrigins layout, Labels labels) {
        this.layout = layout;
        this.labels = labels;
        recordings = Arrays.stream(Indices.members(layout.recordings()))
                .filter(rows -> Arrays.stream(rows).anyMatch(row -> labels.classOf()[row] != labels.classOf()[rows[0]]))
                .map(rows -> Arrays.stream(rows)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> layout.starts()[row]))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
    }

    /** The class of each event of a recording, in order of time. */
    private int[] events(int[] rows) {
        Set<Integer> seen = new HashSet<>();
        return Arrays.stream(rows)
                .filter(row -> seen.add(layout.trials()[row]))
                .map(row -> labels.classOf()[row])
                .toArray();
    }

    /** Whether the class changes less often than in a random order, by the runs test over all recordings. */
    public boolean isBlocked() {
        double excess = 0;
        double variance = 0;
        for (int[] rows : recordings) {
            int[] events = events(rows);
            double n = events.length;
            double squares = 0;
            double cubes = 0;
            for (int[] ofClass : Indices.members(events)) {
                double size = ofClass.length;
                squares += size * size;
                cubes += size * size * size;
            }
            long runs = 1
                    + IntStream.range(1, events.length)
                            .filter(i -> events[i] != events[i - 1])
                            .count();
            excess += runs - (n + 1 - squares / n);
            variance += (squares * (squares + n * (n + 1)) - 2 * n * cubes - n * n * n) / (n * n * (n - 1));
        }
        return variance > 0 && excess < FEW_RUNS * Math.sqrt(variance);
    }

    /** By row, its run of consecutive events of one class; 0 in a recording of one class. */
    int[] runs() {
        int[] runOfEvent = new int[Indices.groupCount(layout.trials())];
        int run = 0;
        for (int[] rows : recordings) {
            int before = -1;
            for (int row : rows) {
                if (runOfEvent[layout.trials()[row]] == 0) {
                    run += labels.classOf()[row] == before ? 0 : 1;
                    before = labels.classOf()[row];
                    runOfEvent[layout.trials()[row]] = run;
                }
            }
        }
        return Indices.pick(runOfEvent, layout.trials());
    }

    /** Whether most rows lie in recordings that hold several classes, at known times. */
    public boolean isKnown() {
        return 2
                        * recordings.stream()
                                .flatMapToInt(Arrays::stream)
                                .filter(row -> !Double.isNaN(layout.starts()[row]))
                                .count()
                > layout.rows();
    }

    /** Each class's mean place in its recordings, from 0 at the beginning to 1 at the end; NaN if it is in none. */
    public double[] places() {
        return places(recordings);
    }

    /** How far apart the earliest and the latest class lie on average: 0.5 if each of two has a half of every recording. */
    public double sharedGap() {
        return gap(places());
    }

    /** Likewise, but the order of the classes may differ from one recording to the next. */
    public double ownGap() {
        return recordings.stream()
                .mapToDouble(rows -> gap(places(List.of(rows))))
                .average()
                .orElse(0);
    }

    private double[] places(List<int[]> some) {
        double[] sums = new double[labels.classes().size()];
        int[] counts = new int[sums.length];
        for (int[] rows : some) {
            for (int i = 0; i < rows.length; i++) {
                sums[labels.classOf()[rows[i]]] += (i + 0.5) / rows.length;
                counts[labels.classOf()[rows[i]]]++;
            }
        }
        Arrays.setAll(sums, label -> sums[label] / counts[label]);
        return sums;
    }

    private static double gap(double[] places) {
        DoubleSummaryStatistics range =
                Arrays.stream(places).filter(Double::isFinite).summaryStatistics();
        return range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
    }
}
