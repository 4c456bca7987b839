package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Splines;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation.Span;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.PreprocessSettings.Crop;
import org.icaflow.science.signal.Repair.BadChannel;
import org.jspecify.annotations.Nullable;

/** Checks the settings against a recording's header, and makes its {@link Preparation} from them. */
public final class Preparations {
    /** The Laplacian is a second derivative, which fewer electrodes cannot settle. */
    private static final int FEWEST_FOR_LAPLACIAN = 5;

    private Preparations() {}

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
                .map(name -> recording.channels().get(Preparation.indexOf(recording, name)))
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

    private static @Nullable Double notchOf(PreprocessSettings settings) {
        return settings.notch() == null ? null : settings.notch().frequency();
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

    private static String storedName(Recording recording, String written) {
        return Preparation.indexOf(recording, written) >= 0 ? written : Electrodes.normalise(written);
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
}
