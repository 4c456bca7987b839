package org.icaflow.science.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;

/**
 * Whose each row is, and when it was recorded. It tells how labels follow each other within the recordings.
 *
 * @param trials the rows of a trial share their label
 * @param starts seconds from the beginning of the recording; NaN where only the order of the rows is known
 */
public record Timeline(int[] subjects, int[] recordings, int[] trials, double[] starts) {
    /** The lower 2.5% point of the normal distribution. Taking a random order for blocks costs only a little power. */
    private static final double TOO_FEW_RUNS = 1.96;

    /** With more blocks of a class than this, the classes alternate faster than a slow drift. */
    private static final int FEW_BLOCKS = 2;

    int[] rowsInOrder() {
        return IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> recordings[row])
                        .thenComparingDouble(row -> starts[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** For each recording, the first row of each of its trials, in order of time. */
    public List<int[]> events() {
        int[] order = rowsInOrder();
        int[] firsts = Indices.pick(order, Indices.firsts(Indices.renumbered(Indices.pick(trials, order))));
        return Arrays.stream(Indices.members(Indices.pick(recordings, firsts)))
                .filter(own -> own.length > 0)
                .map(own -> Indices.pick(firsts, own))
                .toList();
    }

    /** Whether the label changes less often than in a random order. */
    public boolean isBlocked(int[] labelOf) {
        return lackOfRuns(labelOf) > TOO_FEW_RUNS;
    }

    /** Whether it changes less or more often, so that an event's label tells something of its neighbours'. */
    public boolean dependsOnNeighbours(int[] labelOf) {
        return Math.abs(lackOfRuns(labelOf)) > TOO_FEW_RUNS;
    }

    /** In standard deviations, by Wald and Wolfowitz's test over all recordings. */
    private double lackOfRuns(int[] labelOf) {
        double lacking = 0;
        double variance = 0;
        for (int[] events : events()) {
            int[] labels = Indices.renumbered(Indices.pick(labelOf, events));
            double n = labels.length;
            double squares = 0;
            double cubes = 0;
            for (int[] same : Indices.members(labels)) {
                double size = same.length;
                squares += size * size;
                cubes += size * size * size;
            }
            if (squares < n * n) {
                lacking += n + 1 - squares / n - blocks(labels).size();
                variance += (squares * (squares + n * (n + 1)) - 2 * n * cubes - n * n * n) / (n * n * (n - 1));
            }
        }
        return variance > 1e-9 ? lacking / Math.sqrt(variance) : 0;
    }

    /** Whether a number stays above or below its recording's median for longer than in a random order. */
    boolean drifts(double[] target) {
        double[] medians = Arrays.stream(Indices.members(recordings))
                .mapToDouble(rows -> Descriptive.median(Indices.pick(target, rows)))
                .toArray();
        return isBlocked(IntStream.range(0, target.length)
                .map(row -> target[row] > medians[recordings[row]] ? 1 : 0)
                .toArray());
    }

    /** By row, its run of consecutive events with one label. */
    public int[] runs(int[] labelOf) {
        int[] runOfTrial = new int[Indices.groupCount(trials)];
        int run = -1;
        for (int[] events : events()) {
            for (int i = 0; i < events.length; i++) {
                run += i > 0 && labelOf[events[i]] == labelOf[events[i - 1]] ? 0 : 1;
                runOfTrial[trials[events[i]]] = run;
            }
        }
        return Indices.pick(runOfTrial, trials);
    }

    /** Whether class cannot be told from time: the recordings hold the classes in a few blocks, all in the same order. */
    public boolean hasOneOrderOfBlocks(int[] classOf) {
        int[] held = Design.labelsHeld(recordings, classOf);
        List<List<Integer>> orders = events().stream()
                .map(events -> blocks(Indices.pick(classOf, events)))
                .filter(order -> order.size() > 1)
                .distinct()
                .toList();
        return 2 * Indices.where(starts.length, row -> held[recordings[row]] > 1 && !Double.isNaN(starts[row])).length
                        > starts.length
                && orders.size() == 1
                && orders.get(0).size() <= FEW_BLOCKS * Indices.groupCount(classOf);
    }

    /** By row, its place among its recording's rows, from 0 at the beginning to 1 at the end; NaN if unknown. */
    public double[] places() {
        int[] order = rowsInOrder();
        double[] places = new double[order.length];
        for (int[] own : Indices.members(Indices.pick(recordings, order))) {
            for (int i = 0; i < own.length; i++) {
                places[order[own[i]]] = Double.isNaN(starts[order[own[i]]]) ? Double.NaN : (i + 0.5) / own.length;
            }
        }
        return places;
    }

    /** The label of each run. */
    private static List<Integer> blocks(int[] labels) {
        return IntStream.range(0, labels.length)
                .filter(i -> i == 0 || labels[i] != labels[i - 1])
                .mapToObj(i -> labels[i])
                .toList();
    }
}
