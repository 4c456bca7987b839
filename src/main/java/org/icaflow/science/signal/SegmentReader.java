package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.icaflow.base.Bulky;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the samples of a recording's segments, for every feature family alike. A short recording is preprocessed
 * once and kept; a long one is read a part at a time. Any thread may read.
 */
public final class SegmentReader implements Bulky {
    /** Values, which take 96 MB: 25 minutes of 64 channels at 128 Hz. */
    private static final long MOST_KEPT = 12_000_000;

    private final PreparedSignal signal;
    private final Preparation preparation;
    private final int partLength;

    /** Each span's samples; empty for a long recording. */
    private final List<Matrix> kept = new ArrayList<>();

    public SegmentReader(PreparedSignal signal) {
        this.signal = signal;
        preparation = signal.preparation();
        partLength = signal.partLength();
        for (int span = 0;
                span < preparation.spans().size()
                        && preparation.samples() * preparation.channels().size() <= MOST_KEPT;
                span++) {
            kept.add(whole(span));
        }
    }

    private Matrix whole(int span) {
        int samples = (int) preparation.spans().get(span).samples();
        if (samples <= partLength) {
            return signal.read(span, 0, samples);
        }
        Matrix whole = Matrix.zeros(preparation.channels().size(), samples);
        for (int from = 0; from < samples; from += partLength) {
            Matrix part = signal.read(span, from, Math.min(partLength, samples - from));
            for (int channel = 0; channel < part.rows(); channel++) {
                System.arraycopy(part.row(channel), 0, whole.row(channel), from, part.columns());
            }
        }
        return whole;
    }

    public Preparation preparation() {
        return preparation;
    }

    @Override
    public long bytes() {
        return kept.stream().mapToLong(Matrix::bytes).sum();
    }

    public Recording recording() {
        return signal.recording();
    }

    /**
     * Gives each segment's channels by samples, with its place in the list. Its baseline is subtracted. They are best in order of time.
     *
     * @param band to which the continuous signal is filtered first, or null
     */
    public void read(List<Segment> segments, @Nullable Bandpass band, ObjIntConsumer<Matrix> visitor) {
        int end;
        for (int first = 0; first < segments.size(); first = end) {
            end = endOfPart(segments, first);
            int span = segments.get(first).span();
            List<Segment> together = segments.subList(first, end);
            ChannelChain filter = band == null
                    ? null
                    : ChannelChain.of(band, preparation, preparation.spans().get(span));
            long margin = filter == null ? 0 : filter.margin();
            long from = Math.max(
                    0, together.stream().mapToLong(Segment::first).min().orElseThrow() - margin);
            long to = together.stream().mapToLong(Segment::end).max().orElseThrow() + margin;
            int count = (int) (Math.min(preparation.spans().get(span).samples(), to) - from);
            Matrix part = kept.isEmpty() ? signal.read(span, from, count) : kept.get(span);
            long partFrom = kept.isEmpty() ? from : 0;
            if (filter != null) {
                Matrix within = count == part.columns() ? part : slice(part, (int) (from - partFrom), count);
                part = Matrix.of(filter.apply(within.values(), from, from, count));
                partFrom = from;
            }
            for (int index = first; index < end; index++) {
                visitor.accept(cutOut(segments.get(index), part, partFrom), index);
            }
        }
    }

    /** The index after the last segment that is read together with this one. */
    private int endOfPart(List<Segment> segments, int first) {
        Segment lead = segments.get(first);
        long limit = lead.from() + partLength;
        int end = first + 1;
        while (end < segments.size()
                && segments.get(end).span() == lead.span()
                && segments.get(end).from() >= lead.from()
                && segments.get(end).from() + lead.length() <= limit) {
            end++;
        }
        return end;
    }

    private static Matrix cutOut(Segment segment, Matrix part, long partFrom) {
        Matrix samples = slice(part, (int) (segment.from() - partFrom), segment.length());
        Segment.Baseline baseline = segment.baseline();
        for (int channel = 0; baseline != null && channel < samples.rows(); channel++) {
            int from = (int) (baseline.from() - partFrom);
            double mean = Arrays.stream(part.row(channel), from, from + baseline.length())
                            .sum()
                    / baseline.length();
            double[] row = samples.row(channel);
            Arrays.setAll(row, i -> row[i] - mean);
        }
        return samples;
    }

    private static Matrix slice(Matrix samples, int from, int count) {
        double[][] rows = new double[samples.rows()][];
        Arrays.setAll(rows, channel -> Arrays.copyOfRange(samples.row(channel), from, from + count));
        return new Matrix(rows.length, count, rows);
    }
}
