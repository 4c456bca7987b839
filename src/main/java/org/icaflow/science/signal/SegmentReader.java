package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.icaflow.base.Bulky;
import org.icaflow.science.numeric.Descriptive;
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

    /**
     * A range of the segments, and the samples that they and their filter need.
     *
     * @param offset the index among the samples of the first of so many, whose position in the span is {@code from}
     */
    private record Part(
            int first,
            int end,
            Matrix samples,
            int offset,
            long from,
            int count,
            @Nullable ChannelChain filter) {}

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
     * Gives each segment's channels by samples, with its place in the list. Its baseline is subtracted, and the
     * next segment overwrites it. They are best in order of time.
     *
     * @param band to which the continuous signal is filtered first, or null
     */
    public void read(List<Segment> segments, @Nullable Bandpass band, ObjIntConsumer<Matrix> visitor) {
        forEachPart(segments, band, part -> {
            Matrix samples = part.filter == null
                    ? part.samples
                    : Matrix.of(part.filter.apply(
                            slice(part.samples, part.offset, part.count).values(), part.from, part.from, part.count));
            long from = part.filter == null ? part.from - part.offset : part.from;
            Matrix room = Matrix.zeros(0, 0);
            for (int index = part.first; index < part.end; index++) {
                Segment segment = segments.get(index);
                room = room.columns() == segment.length() ? room : Matrix.zeros(samples.rows(), segment.length());
                cutOut(segment, samples, from, room);
                visitor.accept(room, index);
            }
        });
    }

    /** Likewise, but gives the covariances of each segment's channels within the band. */
    public void readCovariances(List<Segment> segments, Bandpass band, ObjIntConsumer<Matrix> visitor) {
        forEachPart(segments, band, part -> {
            SegmentCovariances covariances =
                    new SegmentCovariances(segments.subList(part.first, part.end), part.samples.rows());
            Objects.requireNonNull(part.filter)
                    .filter(part.samples.values(), part.offset, part.count, part.from, covariances::take);
            for (int index = part.first; index < part.end; index++) {
                visitor.accept(covariances.of(index - part.first), index);
            }
        });
    }

    private void forEachPart(List<Segment> segments, @Nullable Bandpass band, Consumer<Part> visitor) {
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
            visitor.accept(
                    kept.isEmpty()
                            ? new Part(first, end, signal.read(span, from, count), 0, from, count, filter)
                            : new Part(first, end, kept.get(span), (int) from, from, count, filter));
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

    private static void cutOut(Segment segment, Matrix part, long partFrom, Matrix samples) {
        Segment.Baseline baseline = segment.baseline();
        for (int channel = 0; channel < samples.rows(); channel++) {
            double[] row = samples.row(channel);
            System.arraycopy(part.row(channel), (int) (segment.from() - partFrom), row, 0, row.length);
            if (baseline != null) {
                int from = (int) (baseline.from() - partFrom);
                double mean = Descriptive.mean(Arrays.copyOfRange(part.row(channel), from, from + baseline.length()));
                for (int i = 0; i < row.length; i++) {
                    row[i] -= mean;
                }
            }
        }
    }

    private static Matrix slice(Matrix samples, int from, int count) {
        double[][] rows = new double[samples.rows()][];
        Arrays.setAll(rows, channel -> Arrays.copyOfRange(samples.row(channel), from, from + count));
        return new Matrix(rows.length, count, rows);
    }
}
