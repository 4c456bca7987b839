package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Preparation.Projection;
import org.icaflow.science.signal.Preparation.Span;

/**
 * A recording's preprocessed samples, derived a part at a time. A part equals the same part of the whole span's result
 * to rounding. Any thread may read.
 */
public final class PreparedSignal {
    /** The stored values to hold at once, over all channels: 16 MB. */
    private static final int VALUES_AT_ONCE = 1 << 21;

    private final Recording recording;
    private final Preparation preparation;

    /** The picked channels, then those that only serve the reference or a repair. A "row" is a place in this list. */
    private final List<String> names;

    private final List<RateGroup> groups;

    /** The rows that are stored at one rate, with their places in the recording. */
    private record RateGroup(Channel example, int[] rows, int[] stored, Map<Long, ChannelChain> chains) {}

    public PreparedSignal(Recording recording, Preparation preparation) {
        this.recording = recording;
        this.preparation = preparation;
        names = preparation.channelsRead();
        int[] stored = names.stream()
                .mapToInt(name -> Preparation.indexOf(recording, name))
                .toArray();
        groups = Arrays.stream(stored)
                .mapToDouble(index -> recording.channels().get(index).rate())
                .distinct()
                .mapToObj(rate -> group(stored, rate))
                .toList();
    }

    public Recording recording() {
        return recording;
    }

    public Preparation preparation() {
        return preparation;
    }

    /** How many samples to ask for at once: few enough to need little memory, and many more than the margins. */
    public int partLength() {
        ChannelChain chain =
                chain(groups.get(0), Collections.max(preparation.spans(), Comparator.comparingLong(Span::samples)));
        long prepared = chain.ratio().outputs(Math.max(VALUES_AT_ONCE / names.size(), 4 * chain.margin()));
        return (int) Math.min(prepared, 1 << 28);
    }

    /** Channels by samples, in microvolts, with NaN where a sample is missing or in a bad span; the caller may write to it. */
    public Matrix read(int span, long from, int count) {

        Span part = preparation.spans().get(span);
        Objects.checkFromIndexSize(from, count, part.samples());
        if (count == 0) {
            return Matrix.zeros(preparation.channels().size(), 0);
        }
        double[][] rows = new double[names.size()][];
        for (RateGroup group : groups) {
            readGroup(group, span, from, count, rows);
        }
        if (groups.size() > 1) {
            repairAndReference(rows);
        }
        Matrix picked = Matrix.of(Arrays.copyOf(rows, preparation.channels().size()));
        EyeActivity eyes = preparation.eyes();
        if (eyes != null) {
            eyes.removeFrom(picked);
        }
        Matrix laplacian = preparation.laplacian();
        picked = laplacian == null ? picked : laplacian.times(picked);
        Projection projection = preparation.projection();
        return projection == null ? picked : project(projection, picked);
    }

    /** Channels by samples: all spans joined, without bad spans and the times at which any channel is missing. */
    public Matrix readAll() {

        BadInputException.require(
                preparation.samples() < Integer.MAX_VALUE - 8,
                "is too long to hold at once. Set preprocess.crop or preprocess.resample.");
        double[][] all = new double[preparation.channels().size()][(int) preparation.samples()];
        int filled = 0;
        int partLength = partLength();
        for (int span = 0; span < preparation.spans().size(); span++) {
            long samples = preparation.spans().get(span).samples();
            for (long from = 0; from < samples; from += partLength) {
                Matrix part = read(span, from, (int) Math.min(partLength, samples - from));
                filled = appendComplete(part, all, filled);
            }
        }
        for (int row = 0; row < all.length; row++) {
            all[row] = filled == all[row].length ? all[row] : Arrays.copyOf(all[row], filled);
        }
        return Matrix.of(all);
    }

    private RateGroup group(int[] stored, double rate) {
        List<Channel> channels = recording.channels();
        int[] rows = IntStream.range(0, stored.length)
                .filter(row -> channels.get(stored[row]).rate() == rate)
                .toArray();
        int[] own = Arrays.stream(rows).map(row -> stored[row]).toArray();
        return new RateGroup(channels.get(own[0]), rows, own, new ConcurrentHashMap<>());
    }

    /** Spans of one length, as stored epochs are, share it. */
    private ChannelChain chain(RateGroup group, Span span) {
        return group.chains()
                .computeIfAbsent(
                        span.samples(),
                        samples -> ChannelChain.of(
                                preparation, span, group.example().rate()));
    }

    private void readGroup(RateGroup group, int index, long from, int count, double[][] rows) {
        Span span = preparation.spans().get(index);
        ChannelChain chain = chain(group, span);
        long margin = chain.margin();
        long ownFrom = chain.ratio().inputAt(from);
        long ownTo = chain.ratio().inputAt(from + count - 1) + 1;
        long start = Math.max(0, ownFrom - margin);
        long end = Math.min(span.countStored(group.example()), ownTo + margin);
        long first = span.firstStored(group.example().rate()) + start;
        Matrix stored = recording.read(group.stored(), first, Math.toIntExact(end - start));
        for (BadSpan bad : preparation.badSpansIn(index)) {
            blank(
                    stored,
                    bad.first(group.example().rate()) - start,
                    bad.end(group.example().rate()) - start);
        }
        for (int i = 0; i < stored.rows(); i++) {
            rows[group.rows()[i]] = stored.row(i);
        }
        // Channels of different rates can be subtracted only once they are resampled.
        if (groups.size() == 1) {
            repairAndReference(rows);
        }
        int[] wanted = Arrays.stream(group.rows())
                .filter(row -> groups.size() > 1 || row < preparation.channels().size())
                .toArray();
        double[][] converted = chain.apply(
                Arrays.stream(wanted).mapToObj(row -> rows[row]).toArray(double[][]::new), start, from, count);
        for (int i = 0; i < wanted.length; i++) {
            rows[wanted[i]] = converted[i];
        }
    }

    private static void blank(Matrix stored, long from, long to) {
        if (from < stored.columns() && to > 0) {
            for (double[] row : stored.values()) {
                Arrays.fill(row, (int) Math.max(0, from), (int) Math.min(row.length, to), Double.NaN);
            }
        }
    }

    private void repairAndReference(double[][] rows) {
        Repair repair = preparation.repair();
        if (repair != null) {
            repair.apply(names, rows);
        }
        subtractReference(rows);
    }

    private void subtractReference(double[][] rows) {
        List<String> reference = preparation.reference();
        if (reference.isEmpty()) {
            return;
        }
        double[] sum = new double[rows[0].length];
        for (String name : reference) {
            double[] row = rows[names.indexOf(name)];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += row[i];
            }
        }
        double count = reference.size();
        Arrays.setAll(sum, i -> sum[i] / count);
        for (int row = 0; row < preparation.channels().size(); row++) {
            Vectors.addScaled(rows[row], -1, sum);
        }
    }

    private static Matrix project(Projection projection, Matrix signal) {
        Matrix projected = projection.matrix().times(signal);
        for (int channel = 0; channel < projected.rows(); channel++) {
            double[] row = projected.row(channel);
            double offset = projection.offset()[channel];
            for (int i = 0; i < row.length; i++) {
                row[i] += offset;
            }
        }
        return projected;
    }

    /** Copies the times at which no channel is missing, and gives how many samples are then filled. */
    private static int appendComplete(Matrix part, double[][] all, int filled) {
        boolean[] missing = new boolean[part.columns()];
        for (double[] row : part.values()) {
            for (int i = 0; i < row.length; i++) {
                missing[i] |= !Double.isFinite(row[i]);
            }
        }
        int next = filled;
        for (int channel = 0; channel < all.length; channel++) {
            double[] row = part.row(channel);
            next = filled;
            for (int i = 0; i < row.length; i++) {
                if (!missing[i]) {
                    all[channel][next++] = row[i];
                }
            }
        }
        return next;
    }
}
