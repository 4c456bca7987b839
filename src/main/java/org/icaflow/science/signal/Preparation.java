package org.icaflow.science.signal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Repair.BadChannel;
import org.jspecify.annotations.Nullable;

/**
 * The recipe from which {@link PreparedSignal} derives a recording's preprocessed samples. It holds none itself.
 *
 * @param channels the picked channels, in the order that was asked for
 * @param reference the channels whose mean is subtracted, picked or not; empty for none
 * @param rate samples a second, after resampling
 * @param spans the continuous parts that the crop leaves
 * @param projection ICA cleaning
 * @param badSpans null for none
 * @param repair null where no channel is interpolated
 * @param laplacian channels by channels, applied before the projection; null for another reference
 * @param nuisances null for none
 * @param keptBand outside of which no feature may lie; null for no limit
 */
@StoredAs("Preparation")
public record Preparation(
        List<String> channels,
        List<String> reference,
        @Nullable Double notch,
        @Nullable Bandpass bandpass,
        double rate,
        List<Span> spans,
        @Nullable Projection projection,
        @Nullable List<BadSpan> badSpans,
        @Nullable Repair repair,
        @Nullable Matrix laplacian,
        @Nullable Nuisances nuisances,
        @Nullable Bandpass keptBand) {

    /** A span up to this length is an epoch, as is one of several up to the longer one. In seconds. */
    private static final double LONE_EPOCH = 3;

    private static final double LONGEST_EPOCH = 30;

    /**
     * What was found in the samples of the recording, its person and its study.
     *
     * @param mains the frequencies to remove
     * @param offset whether a channel lies so far from zero that resampling must take care of it
     * @param dropsFlat whether a channel that is flat for a while, too briefly to be repaired, costs those segments
     */
    @StoredAs("Nuisances")
    public record Nuisances(
            List<Double> mains,
            boolean offset,
            boolean dropsFlat,
            @Nullable EyeActivity eyes) {
        static final Nuisances NONE = new Nuisances(List.of(), false, false, null);
    }

    /**
     * A continuous part of a recording.
     *
     * @param start seconds from the recording's beginning, gaps included
     * @param samples how many, after resampling
     * @param storedFrom where it begins, in seconds of stored samples
     * @param storedTo where it ends, likewise
     */
    @StoredAs("Span")
    public record Span(double start, long samples, double storedFrom, double storedTo) {
        double seconds() {
            return storedTo - storedFrom;
        }

        long firstStored(double storedRate) {
            return Math.round(storedFrom * storedRate);
        }

        long countStored(Channel channel) {
            long end = Math.min(Math.round(storedTo * channel.rate()), channel.samples());
            return Math.max(0, end - firstStored(channel.rate()));
        }
    }

    /** The last step: x becomes matrix x + offset. */
    @StoredAs("Projection")
    public record Projection(Matrix matrix, double[] offset) {}

    /** Interpolates these channels too, from the picked ones that are then left, if any are. */
    public Preparation repairing(Recording recording, List<BadChannel> more) {
        List<String> known = repaired().stream().map(BadChannel::name).toList();
        List<BadChannel> all = Stream.concat(
                        repaired().stream(), more.stream().filter(bad -> !known.contains(bad.name())))
                .toList();
        if (more.isEmpty() || all.stream().map(BadChannel::name).toList().containsAll(channels)) {
            return this;
        }
        List<String> involved = Stream.concat(channels.stream(), all.stream().map(BadChannel::name))
                .distinct()
                .toList();
        return new Preparation(
                channels,
                reference,
                notch,
                bandpass,
                rate,
                spans,
                projection,
                badSpans,
                Repair.of(recording.montage(involved), all),
                laplacian,
                nuisances,
                keptBand);
    }

    /** Other channels at the same times, through the same filters, but neither repaired, referenced nor projected. */
    public Preparation sideChannels(List<String> others) {
        return new Preparation(
                others,
                List.of(),
                notch,
                bandpass,
                rate,
                spans,
                null,
                badSpans,
                null,
                null,
                new Nuisances(found().mains(), found().offset(), false, null),
                keptBand);
    }

    /** Some of the picked channels, repaired and referenced as they are among all. */
    public Preparation only(List<String> some) {
        return new Preparation(
                some, reference, notch, bandpass, rate, spans, null, badSpans, repair, null, null, keptBand);
    }

    /** Of the mains it keeps what the stored rate holds, and of its harmonics what resampling would let through. */
    public Preparation with(Recording recording, Nuisances all) {
        double slowest = slowestRate(recording, channelsRead());
        List<Double> held = all.mains().stream()
                .filter(hertz ->
                        hertz + PreprocessSettings.NOTCH_REACH < slowest / 2 && hertz <= Math.max(60, 0.6 * rate))
                .toList();
        Nuisances own = new Nuisances(held, all.offset(), all.dropsFlat(), all.eyes());
        return new Preparation(
                channels,
                reference,
                notch,
                bandpass,
                rate,
                spans,
                projection,
                badSpans,
                repair,
                laplacian,
                own.equals(Nuisances.NONE) ? null : own,
                keptBand);
    }

    /** The least rate at which one of these channels is stored. */
    public static double slowestRate(Recording recording, List<String> names) {
        return recording.channels().stream()
                .filter(channel -> names.contains(channel.name()))
                .mapToDouble(Channel::rate)
                .min()
                .orElse(1);
    }

    public Nuisances found() {
        return nuisances == null ? Nuisances.NONE : nuisances;
    }

    /** Null where nobody looked for it, or no electrode could show it. */
    public @Nullable EyeActivity eyes() {
        return found().eyes();
    }

    /** Whether a span is so short that its ends would shape all of it, unless it is mirrored before it is filtered. */
    public boolean isEpoch(Span span) {
        return span.seconds() <= (spans.size() > 1 ? LONGEST_EPOCH : LONE_EPOCH);
    }

    /**
     * Whether an epoch is shorter than one period of the high-pass. That could only take out its mean, which turns a late wave
     * into an early one of the other sign. So its opening level is subtracted instead.
     */
    public boolean isTooShortForHighPass(Span span) {
        return bandpass != null && bandpass.low() > 0 && isEpoch(span) && span.seconds() * bandpass.low() < 0.99;
    }

    /** The picked channels, in groups that are stored at one rate. */
    public List<List<String>> channelsByRate(Recording recording) {
        Map<String, Double> rates =
                recording.channels().stream().collect(Collectors.toMap(Channel::name, Channel::rate));
        return List.copyOf(channels.stream()
                .collect(Collectors.groupingBy(rates::get, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** The same parts of channels that share a rate, as they are stored. */
    public Preparation asStored(Recording recording, List<String> others) {
        Channel example = recording.channels().get(indexOf(recording, others.get(0)));
        List<Span> stored = spans.stream()
                .map(span -> new Span(span.start(), span.countStored(example), span.storedFrom(), span.storedTo()))
                .toList();
        return new Preparation(
                others, List.of(), null, null, example.rate(), stored, null, badSpans, null, null, null, null);
    }

    /** The same recipe with another band, as for fitting ICA on a high-passed copy. */
    public Preparation withBandpass(@Nullable Bandpass band) {
        return new Preparation(
                channels,
                reference,
                notch,
                band,
                rate,
                spans,
                projection,
                badSpans,
                repair,
                laplacian,
                nuisances,
                keptBand);
    }

    /** Whether the samples are current source densities, not potentials. */
    public boolean isLaplacian() {
        return laplacian != null;
    }

    /** The channels that are interpolated. */
    public List<BadChannel> repaired() {
        return repair == null ? List.of() : repair.bad();
    }

    /** The bad spans within one span, by onset. */
    public List<BadSpan> badSpansIn(int span) {
        return badSpans == null
                ? List.of()
                : badSpans.stream().filter(bad -> bad.span() == span).toList();
    }

    /** How many of the {@link #samples} lie in bad spans. */
    public long badSamples() {
        long count = 0;
        for (int span = 0; span < spans.size(); span++) {
            long reached = 0;
            for (BadSpan bad : badSpansIn(span)) {
                long end = Math.min(bad.end(rate), spans.get(span).samples());
                count += Math.max(0, end - Math.max(reached, bad.first(rate)));
                reached = Math.max(reached, end);
            }
        }
        return count;
    }

    /** The picked channels, then those that only serve the reference or a repair. */
    List<String> channelsRead() {
        return Stream.of(
                        channels,
                        reference,
                        repair == null ? List.<String>of() : repair.names(),
                        repair == null ? List.<String>of() : repair.sources())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Adds a last step, x becomes P x + offset, after any that was added before. */
    public Preparation withProjection(Matrix channelsByChannels, double[] offset) {
        int size = channels.size();
        if (channelsByChannels.rows() != size || channelsByChannels.columns() != size || offset.length != size) {
            throw new IllegalArgumentException("the projection must fit " + size + " channels");
        }
        Projection last = new Projection(channelsByChannels, offset);
        if (projection != null) {
            double[] carried = channelsByChannels
                    .times(Matrix.of(projection.offset()).transpose())
                    .column(0);
            for (int i = 0; i < size; i++) {
                carried[i] += offset[i];
            }
            last = new Projection(channelsByChannels.times(projection.matrix()), carried);
        }
        return new Preparation(
                channels, reference, notch, bandpass, rate, spans, last, badSpans, repair, laplacian, nuisances,
                keptBand);
    }

    /** Over all spans, missing ones included. */
    public long samples() {
        return spans.stream().mapToLong(Span::samples).sum();
    }

    /** The channel's place in the recording, or -1. */
    static int indexOf(Recording recording, String name) {
        List<Channel> channels = recording.channels();
        for (int index = 0; index < channels.size(); index++) {
            if (channels.get(index).name().equals(name)) {
                return index;
            }
        }
        return -1;
    }

    /** The frequencies that are removed as mains. */
    public List<Double> notches() {
        return notch == null ? found().mains() : List.of(notch);
    }
}
