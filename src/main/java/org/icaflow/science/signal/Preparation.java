package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Splines;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.PreprocessSettings.Crop;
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

    /** The Laplacian is a second derivative, which fewer electrodes cannot settle. */
    private static final int FEWEST_FOR_LAPLACIAN = 5;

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

    /** Reads no samples, so it repairs only the channels that are marked as bad. A refusal does not name the file. */
    public static Preparation of(Recording recording, List<String> channelNames, PreprocessSettings settings) {
        return of(recording, channelNames, settings, BadSpan.markers(recording.events(), List.of()));
    }

    /** @param badMarkers the labels of the events that mark bad spans */
    public static Preparation of(
            Recording recording, List<String> channelNames, PreprocessSettings settings, List<String> badMarkers) {
        BadInputException.require(!channelNames.isEmpty(), "has no channel to work on; name some in data.channels");
        List<String> reference = settings.reference().average()
                ? channelNames
                : settings.reference().channels().stream()
                        .map(name -> storedName(recording, name))
                        .distinct()
                        .toList();
        List<String> problems = new ArrayList<>();
        requireChannels(recording, channelNames, "data.channels", problems);
        if (!settings.reference().average()) {
            requireChannels(recording, reference, "preprocess.reference", problems);
        }
        BadInputException.throwIfAny(problems);

        List<Channel> used = Stream.concat(channelNames.stream(), reference.stream())
                .map(name -> recording.channels().get(indexOf(recording, name)))
                .toList();
        checkRates(used, settings);
        Double resample = settings.resample();
        double rate = resample == null ? used.get(0).rate() : resample;
        List<Span> spans = spans(recording.stretches(), settings.crop(), used, rate);
        double slowest = used.stream().mapToDouble(Channel::rate).min().orElseThrow();
        List<BadSpan> bad = BadSpan.among(recording.events(), badMarkers, spans, slowest);
        Preparation plain = new Preparation(
                List.copyOf(channelNames),
                List.copyOf(reference),
                notchOf(settings),
                settings.bandpass(),
                rate,
                spans,
                null,
                bad.isEmpty() ? null : bad,
                null,
                settings.reference().laplacian() ? laplacianOf(recording.montage(channelNames)) : null,
                null,
                settings.stopBandFeatures() ? null : settings.bandpass());
        return settings.repairs()
                ? plain.repairing(
                        recording,
                        plain.channelsRead().stream()
                                .filter(recording.markedBad()::contains)
                                .map(name -> new BadChannel(name, Repair.Cause.MARKED))
                                .toList())
                : plain;
    }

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

    private static @Nullable Double notchOf(PreprocessSettings settings) {
        return settings.notch() == null ? null : settings.notch().frequency();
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

    private static Matrix laplacianOf(Montage montage) {
        BadInputException.require(
                montage.unplaced().isEmpty(),
                "has no position for " + String.join(", ", montage.unplaced())
                        + ", which preprocess.reference: laplacian needs. Give the electrodes their 10-05 names or positions, or leave those out of data.channels.");
        int count = montage.channels().size();
        BadInputException.require(
                count >= FEWEST_FOR_LAPLACIAN,
                "has " + Words.count(count, "picked channel") + ", but preprocess.reference: laplacian needs at least "
                        + FEWEST_FOR_LAPLACIAN + ". Pick more, or choose another reference.");
        return Splines.laplacian(montage.positionsAt(montage.placed()));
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

    private static String storedName(Recording recording, String written) {
        return indexOf(recording, written) >= 0 ? written : Electrodes.normalise(written);
    }

    private static void requireChannels(Recording recording, List<String> names, String key, List<String> problems) {
        List<String> present = recording.channels().stream().map(Channel::name).toList();
        List<String> absent =
                names.stream().filter(name -> !present.contains(name)).toList();
        if (!absent.isEmpty()) {
            String lacking = String.join(", ", absent);
            problems.add("has no channel " + lacking + "; it has " + String.join(", ", present) + ". Remove " + lacking
                    + " from " + key + ", or the file from the study.");
        }
    }

    private static void checkRates(List<Channel> used, PreprocessSettings settings) {
        Channel slowest = used.get(0);
        Channel fastest = slowest;
        for (Channel channel : used) {
            slowest = channel.rate() < slowest.rate() ? channel : slowest;
            fastest = channel.rate() > fastest.rate() ? channel : fastest;
        }
        List<String> problems = new ArrayList<>();
        if (settings.resample() == null && slowest.rate() != fastest.rate()) {
            problems.add("has " + fastest.name() + " at " + Words.number(fastest.rate()) + " Hz but " + slowest.name()
                    + " at " + Words.number(slowest.rate()) + " Hz. Set preprocess.resample to one rate for all.");
        }
        double nyquist = slowest.rate() / 2;
        String limit = "is sampled at " + Words.number(slowest.rate()) + " Hz and holds only frequencies below "
                + Words.number(nyquist) + " Hz. ";
        Double notch = notchOf(settings);
        if (notch != null && notch + PreprocessSettings.NOTCH_REACH >= nyquist) {
            problems.add(limit + "Remove preprocess.notch, which reaches "
                    + Words.number(notch + PreprocessSettings.NOTCH_REACH) + " Hz.");
        }
        Bandpass band = settings.bandpass();
        if (band != null && Math.max(band.low(), band.high()) >= nyquist) {
            problems.add(limit + "Lower the edges of preprocess.bandpass, or leave the high one open with null.");
        }
        BadInputException.throwIfAny(problems);
    }

    private static List<Span> spans(List<Stretch> stretches, @Nullable Crop crop, List<Channel> used, double rate) {
        double duration = stretches.stream()
                .mapToDouble(stretch -> stretch.start() + stretch.seconds())
                .max()
                .orElse(0);
        double begin = crop == null ? Double.NEGATIVE_INFINITY : crop.begin(duration);
        double end = crop == null ? duration : crop.end(duration);
        // Cutting at a sample of the slowest channel keeps channels of different rates in step.
        double grid = used.stream().mapToDouble(Channel::rate).min().orElseThrow();
        List<Channel> oneOfEachRate = used.stream()
                .mapToDouble(Channel::rate)
                .distinct()
                .mapToObj(own ->
                        used.stream().filter(c -> c.rate() == own).findFirst().orElseThrow())
                .toList();
        List<Span> spans = new ArrayList<>();
        double stored = 0;
        for (Stretch stretch : stretches) {
            double from = Math.round(Math.max(0, begin - stretch.start()) * grid) / grid;
            double to = Math.min(stretch.seconds(), end - stretch.start());
            Span unsized = new Span(stretch.start() + from, 0, stored + from, stored + to);
            long samples = oneOfEachRate.stream()
                    .mapToLong(channel -> RateRatio.of(channel.rate(), rate).outputs(unsized.countStored(channel)))
                    .min()
                    .orElseThrow();
            if (samples > 0) {
                spans.add(new Span(unsized.start(), samples, unsized.storedFrom(), unsized.storedTo()));
            }
            stored += stretch.seconds();
        }
        BadInputException.require(
                !spans.isEmpty(),
                crop == null
                        ? "holds no samples. Remove it from the study."
                        : "lasts " + Words.number(duration)
                                + " s, and preprocess.crop leaves nothing of it. Crop less, or remove it from the study.");
        return List.copyOf(spans);
    }

    /** The frequencies that are removed as mains. */
    public List<Double> notches() {
        return notch == null ? found().mains() : List.of(notch);
    }
}
