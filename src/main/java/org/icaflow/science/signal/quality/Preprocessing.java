package org.icaflow.science.signal.quality;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.BadSpan;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair.BadChannel;
import org.jspecify.annotations.Nullable;

/** Completes a recording's preparation with what only samples can tell. */
public final class Preprocessing {
    private Preprocessing() {}

    /** For a recording that belongs to no study. */
    public static Preparation alone(Recording recording, List<String> channels, PreprocessSettings settings) {
        Preparation planned = Preparations.of(recording, channels, settings);
        Supplier<RecordingSurvey> survey = () -> RecordingSurvey.of(
                recording, channels, settings.crop(), BadSpan.markers(recording.events(), List.of()));
        return complete(
                recording, planned, settings, () -> survey.get().faulty(), () -> Mains.of(List.of(survey.get())), null);
    }

    /** @param planned what {@link Preparation#of} gave for these settings */
    public static Preparation complete(
            Recording recording,
            Preparation planned,
            PreprocessSettings settings,
            Supplier<List<BadChannel>> faulty,
            Supplier<Mains> mains,
            @Nullable EyeActivity eyes) {
        boolean searches = settings.badChannels() == PreprocessSettings.BadChannels.AUTO;
        Preparation repaired = searches ? planned.repairing(recording, faulty.get()) : planned;
        PreprocessSettings.Notch notch = settings.notch();
        List<Double> frequencies = notch == null
                ? List.of()
                : notch.isAuto() ? mains.get().frequencies() : Objects.requireNonNullElse(notch.mains(), List.of());
        return repaired.with(
                recording, new Preparation.Nuisances(frequencies, resamplesOffset(recording, planned), searches, eyes));
    }

    /** Whether an offset that is larger than the signal would reach the resampling. */
    private static boolean resamplesOffset(Recording recording, Preparation preparation) {
        Bandpass band = preparation.bandpass();
        return (band == null || band.low() == 0)
                && preparation.channelsByRate(recording).stream()
                        .map(names -> preparation.asStored(recording, names))
                        .filter(stored -> stored.rate() != preparation.rate())
                        .anyMatch(stored -> hasOffset(
                                new Excerpts(recording, stored, 1, 8).stream().toList()));
    }

    private static boolean hasOffset(List<Matrix> excerpts) {
        return IntStream.range(0, excerpts.get(0).rows())
                .anyMatch(channel -> Descriptive.median(excerpts.stream()
                                .mapToDouble(one -> Math.abs(Descriptive.mean(one.row(channel))))
                                .toArray())
                        > 2
                                * Descriptive.median(excerpts.stream()
                                        .mapToDouble(one -> Math.sqrt(Descriptive.variance(one.row(channel))))
                                        .toArray()));
    }

    public static String described(List<BadChannel> channels) {
        return channels.stream().map(BadChannel::described).collect(Collectors.joining(", "));
    }
}
