package org.icaflow.data.formats.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Stretch;

/**
 * Finds the gaps in a stream from its time stamps, and the sample on which a marker falls. The amplifier samples evenly,
 * though not quite at its nominal rate, and its stamps jitter; so between gaps they are replaced by fitted lines.
 */
final class SampleTimes {
    /** In seconds: a longer pause between two stamps is a gap, however much they jitter. */
    private static final double CERTAIN_GAP = 1;

    /** In seconds: each line spans one to two times this, which averages the jitter out and yet follows a slow drift. */
    private static final double LINE_SECONDS = 30;

    /** A lasting step in the stamps' delay is a loss of samples if it is this many robust deviations of all steps. */
    private static final double DEVIATIONS = 8;

    private static final int LEAST_WINDOW = 8;

    /** A line from the number of a sample to its time, and the seconds of the gaps before it. */
    private record Piece(Line line, double lost) {}

    private final double[] times;
    private final double rate;
    private final NavigableMap<Long, Double> gaps = new TreeMap<>();

    /** By the time at which each begins. */
    private final NavigableMap<Double, Piece> pieces = new TreeMap<>();

    private double elapsed;

    /** For at least one time. */
    SampleTimes(double[] times, double rate) {
        this.times = times;
        this.rate = rate;
        double lost = 0;
        double end = Double.NaN;
        int from = 0;
        for (int to : ends()) {
            List<Line> lines = lines(from, to);
            double start = lines.get(0).at(from);
            if (from > 0) {
                double gap = Math.max(0, Math.rint((start - end) * rate)) / rate;
                gaps.put((long) from, gap);
                lost += gap;
            }
            for (int k = 0; k < lines.size(); k++) {
                pieces.put(lines.get(k).at(split(from, to, k, lines.size()) - 0.5), new Piece(lines.get(k), lost));
            }
            end = lines.get(lines.size() - 1).at(to);
            elapsed += end - start;
            from = to;
        }
    }

    /** The rate that the stamps show, between the gaps. */
    double effectiveRate() {
        return times.length / elapsed;
    }

    List<Stretch> stretches() {
        return Clock.stretches(gaps, times.length, rate);
    }

    /** The onset of the sample nearest to that time; in a gap or beyond the ends, of where it would have been. */
    double onset(double time) {
        Map.Entry<Double, Piece> begun = pieces.floorEntry(time);
        Piece piece = (begun == null ? pieces.firstEntry() : begun).getValue();
        Line line = piece.line();
        return (Math.rint(line.x() + (time - line.y()) / line.slope()) + 0.0) / rate + piece.lost();
    }

    /** Where each run of samples without a gap ends. */
    private NavigableSet<Integer> ends() {
        NavigableSet<Integer> ends = new TreeSet<>();
        int from = 0;
        for (int i = 1; i <= times.length; i++) {
            if (i == times.length || Math.abs(step(i)) > Math.max(CERTAIN_GAP, 0.75 / rate)) {
                findLosses(from, i, ends);
                ends.add(i);
                from = i;
            }
        }
        return ends;
    }

    /** Jitter passes, but after lost samples all stamps stay late. So the median delays of successive seconds are compared. */
    private void findLosses(int from, int to, NavigableSet<Integer> ends) {
        int windows = (int) ((to - from) / Math.max(LEAST_WINDOW, rate));
        if (windows < 2) {
            return;
        }
        int[] edges = IntStream.rangeClosed(0, windows)
                .map(k -> split(from, to, k, windows))
                .toArray();
        // Of an odd number of stamps, since a median between two would halve the step of a loss.
        double[] delays = IntStream.range(0, windows)
                .mapToDouble(k ->
                        Descriptive.median(IntStream.range(edges[k], edges[k] + ((edges[k + 1] - edges[k] - 1) | 1))
                                .mapToDouble(i -> times[i] - i / rate)
                                .toArray()))
                .toArray();
        double[] steps = Vectors.differences(delays);
        double drift = Descriptive.median(steps);
        double limit = Math.max(0.75 / rate, DEVIATIONS * Descriptive.robustDeviation(steps));
        for (int k = 0; k < steps.length; k++) {
            // A delay that is made up in the next second was a hold-up on the way, and no loss.
            boolean lasting = k + 1 == steps.length || steps[k] + steps[k + 1] - 2 * drift > limit;
            boolean fromLevel = k == 0 || steps[k - 1] + steps[k] - 2 * drift > limit;
            if (steps[k] - drift > limit && lasting && fromLevel) {
                // A loss in the middle of a second shows in two steps, whose ranges overlap so that both find it.
                int quarter = (edges[k + 1] - edges[k]) / 4;
                ends.add(latest(edges[k] + quarter, edges[k + 2] - quarter));
            }
        }
    }

    /** The sample that follows the longest pause. */
    private int latest(int from, int to) {
        return IntStream.range(from, to)
                .reduce((a, b) -> step(b) > step(a) ? b : a)
                .orElseThrow();
    }

    /** How much later a sample is stamped than the one before it leads one to expect. */
    private double step(int i) {
        return times[i] - times[i - 1] - 1 / rate;
    }

    private List<Line> lines(int from, int to) {
        int count = Math.max(1, (int) ((to - from) / Math.max(LEAST_WINDOW, LINE_SECONDS * rate)));
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Line line = Line.fit(
                    split(from, to, k, count), split(from, to, k + 1, count), i -> i, i -> times[i], i -> 1, 1 / rate);
            lines.add(line.slope() * rate > 1e-3 ? line : new Line(line.x(), line.y(), 1 / rate));
        }
        return lines;
    }

    private static int split(int from, int to, int part, int parts) {
        return from + (int) ((long) (to - from) * part / parts);
    }
}
