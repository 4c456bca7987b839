package org.icaflow.analysis.recording.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.jspecify.annotations.Nullable;

/**
 * One recording's share of a group's {@link Signals}.
 *
 * @param preparation with the high-pass of the copy that is fitted, if there is one
 * @param segments those that were taken; empty where the whole recording is
 * @param runs the samples that were taken, in order
 */
public record RecordingSpan(Recording recording, Preparation preparation, List<Segment> segments, List<Run> runs) {
    /** Samples that follow each other in one span. */
    public record Run(int span, int from, int length) {}

    record Read(RecordingSpan piece, Matrix values) {}

    /** Takes each sample at most once, and none at which a channel is missing. */
    static Read read(
            Recording recording, Preparation preparation, @Nullable List<Segment> segments, Consumer<String> warn) {
        BadInputException.require(
                preparation.samples() < Integer.MAX_VALUE - 8,
                "is too long to hold at once. Set preprocess.crop or preprocess.resample.");
        List<BitSet> taken =
                preparation.spans().stream().map(span -> new BitSet()).toList();
        for (int span = 0; span < taken.size() && segments == null; span++) {
            taken.get(span).set(0, (int) preparation.spans().get(span).samples());
        }
        List<Segment> listed = segments == null ? List.of() : segments;
        listed.forEach(one -> taken.get(one.span()).set((int) one.from(), (int) one.from() + one.length()));
        int wanted = taken.stream().mapToInt(BitSet::cardinality).sum();
        double[][] values = new double[preparation.channels().size()][wanted];

        PreparedSignal signal = new PreparedSignal(recording, preparation);
        int filled = 0;
        for (int span = 0; span < taken.size(); span++) {
            BitSet times = taken.get(span);
            for (int from = times.nextSetBit(0); from >= 0; ) {
                int count = Math.min(signal.partLength(), times.length() - from);
                filled = append(signal.read(span, from, count), from, times, values, filled);
                from = times.nextSetBit(from + count);
            }
        }

        long bad = segments == null ? preparation.badSamples() : 0;
        if (bad > 0) {
            warn.accept("ICA leaves out " + Words.count(bad, "sample") + " in spans marked as bad");
        }
        if (wanted - filled > bad) {
            warn.accept("ICA leaves out " + Words.count(wanted - filled - bad, "sample")
                    + " at which a channel is missing");
        }
        for (int row = 0; row < values.length && filled < wanted; row++) {
            values[row] = Arrays.copyOf(values[row], filled);
        }
        List<Run> runs = IntStream.range(0, taken.size())
                .boxed()
                .flatMap(span -> runs(span, taken.get(span), 0, Integer.MAX_VALUE).stream())
                .toList();
        return new Read(new RecordingSpan(recording, preparation, listed, runs), Matrix.of(values));
    }

    /** Clears the times at which a channel is missing, copies the others, and gives how many samples are then filled. */
    private static int append(Matrix part, int from, BitSet times, double[][] values, int filled) {
        for (double[] row : part.values()) {
            for (int t = 0; t < row.length; t++) {
                if (!Double.isFinite(row[t])) {
                    times.clear(from + t);
                }
            }
        }
        int next = filled;
        for (Run run : runs(0, times, from, from + part.columns())) {
            for (int row = 0; row < values.length; row++) {
                System.arraycopy(part.row(row), run.from - from, values[row], next, run.length);
            }
            next += run.length;
        }
        return next;
    }

    private static List<Run> runs(int span, BitSet times, int from, int to) {
        List<Run> runs = new ArrayList<>();
        for (int start = times.nextSetBit(from); start >= 0 && start < to; ) {
            int end = Math.min(to, times.nextClearBit(start));
            runs.add(new Run(span, start, end - start));
            start = times.nextSetBit(end);
        }
        return runs;
    }

    int samples() {
        return runs.stream().mapToInt(Run::length).sum();
    }

    /** Where one of its segments begins among its samples. */
    int columnOf(Segment segment) {
        int column = 0;
        for (Run run : runs) {
            if (run.span == segment.span() && segment.from() < run.from + run.length) {
                return column + (int) segment.from() - run.from;
            }
            column += run.length;
        }
        throw new IllegalArgumentException("the segment was not taken");
    }

    /** Of a signal with a value for each preprocessed sample, those at the times that were taken. */
    double[] taken(double[] whole) {
        int[] starts = new int[preparation.spans().size()];
        Arrays.setAll(
                starts,
                span -> span == 0
                        ? 0
                        : starts[span - 1]
                                + (int) preparation.spans().get(span - 1).samples());
        return runs.stream()
                .flatMapToDouble(run ->
                        Arrays.stream(whole, starts[run.span] + run.from, starts[run.span] + run.from + run.length))
                .toArray();
    }

    /** Other channels at the same times: cropped, filtered and resampled alike, but not referenced. */
    Matrix alongside(Recording other, List<String> names) {
        PreparedSignal signal = new PreparedSignal(other, preparation.sideChannels(names));
        List<Matrix> spans = IntStream.range(0, preparation.spans().size())
                .mapToObj(span ->
                        signal.read(span, 0, (int) preparation.spans().get(span).samples()))
                .toList();
        double[][] rows = new double[names.size()][];
        Arrays.setAll(
                rows,
                row -> bridged(taken(spans.stream()
                        .flatMapToDouble(span -> Arrays.stream(span.row(row)))
                        .toArray())));
        return Matrix.of(rows);
    }

    /** A missing sample repeats the one before. */
    private static double[] bridged(double[] signal) {
        double last = Arrays.stream(signal).filter(Double::isFinite).findFirst().orElse(0);
        for (int t = 0; t < signal.length; t++) {
            last = Double.isFinite(signal[t]) ? signal[t] : last;
            signal[t] = last;
        }
        return signal;
    }
}
