package org.icaflow.data.formats.xdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Brings one stream's time stamps onto the recorder's clock. The recorder measures the offset between the two every few
 * seconds. The measurements are noisy and the clocks drift, so a line is fitted to them; where the stream's computer was
 * restarted, a new line begins.
 */
final class ClockOffsets {
    /** Its time is on the stream's clock, and its position is in the file. */
    private record Measurement(long position, double time, double offset) {}

    /** In seconds: an offset that changes by more between two measurements belongs to another clock. */
    private static final double RESET = 1;

    /** In seconds: the usual error of a measurement on a local network. */
    private static final double USUAL_ERROR = 1e-4;

    /** In seconds: a sample is written well within this time of a measurement that was made with it. */
    private static final double NEARBY = 60;

    private static final double LONGEST_RESTART = 3600;

    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Long> positions = new ArrayList<>();

    /** For each measurement, the line of its clock; filled on first use. */
    private final List<Line> lines = new ArrayList<>();

    private final NavigableMap<Double, Integer> byTime = new TreeMap<>();

    void add(long position, double time, double offset) {
        if (Double.isFinite(time) && Double.isFinite(offset)) {
            measurements.add(new Measurement(position, time, offset));
            positions.add(position);
        }
    }

    boolean isMeasured() {
        return !measurements.isEmpty();
    }

    /** A time stamp that stands at that position in the file, on the recorder's clock. */
    double corrected(double stamp, long position) {
        if (measurements.isEmpty()) {
            return stamp;
        } else if (lines.isEmpty()) {
            fitLines();
        }
        boolean oneClock = lines.get(0).equals(lines.get(lines.size() - 1));
        return stamp + lines.get(oneClock ? 0 : madeWith(stamp, position)).at(stamp);
    }

    /** A restarted clock may show the same times again, so the measurements nearby in the file come first. */
    private int madeWith(double stamp, long position) {
        int after = Math.min(-Collections.binarySearch(positions, position) - 1, positions.size() - 1);
        int nearby = nearer(stamp, Math.max(0, after - 1), after);
        if (Math.abs(measurements.get(nearby).time() - stamp) < NEARBY) {
            return nearby;
        }
        Map.Entry<Double, Integer> earlier = byTime.floorEntry(stamp);
        Map.Entry<Double, Integer> later = byTime.ceilingEntry(stamp);
        return nearer(stamp, earlier == null ? nearby : earlier.getValue(), later == null ? nearby : later.getValue());
    }

    private int nearer(double stamp, int one, int other) {
        return Math.abs(measurements.get(one).time() - stamp)
                        <= Math.abs(measurements.get(other).time() - stamp)
                ? one
                : other;
    }

    private void fitLines() {
        int from = 0;
        for (int to = 1; to <= measurements.size(); to++) {
            byTime.put(measurements.get(to - 1).time(), to - 1);
            if (to == measurements.size() || beginsAnew(to)) {
                List<Measurement> run = withoutOutliers(from, to);
                Line line = Line.robust(
                        run.stream().mapToDouble(Measurement::time).toArray(),
                        run.stream().mapToDouble(Measurement::offset).toArray(),
                        USUAL_ERROR);
                lines.addAll(Collections.nCopies(to - from, line));
                from = to;
            }
        }
    }

    private List<Measurement> withoutOutliers(int from, int to) {
        List<Measurement> agreeing = IntStream.range(from, to)
                .filter(i -> (i > from && !jumps(i - 1, i)) || (i + 1 < to && !jumps(i, i + 1)))
                .mapToObj(measurements::get)
                .toList();
        return agreeing.isEmpty() ? measurements.subList(from, from + 1) : agreeing;
    }

    /** A single measurement that is far off is an outlier, unless it is the first or last and the stream's clock went back. */
    private boolean beginsAnew(int i) {
        if (i < 2 || i + 1 == measurements.size()) {
            double elapsed =
                    measurements.get(i).time() - measurements.get(i - 1).time();
            double step = measurements.get(i).offset() - measurements.get(i - 1).offset();
            return elapsed < 0 && elapsed + step > 0 && elapsed + step < LONGEST_RESTART;
        }
        return jumps(i - 1, i) && jumps(i - 1, i + 1) && jumps(i - 2, i);
    }

    private boolean jumps(int one, int other) {
        return Math.abs(measurements.get(one).offset() - measurements.get(other).offset()) > RESET;
    }
}
