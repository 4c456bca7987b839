package org.icaflow.science.simulate;

import static java.util.Objects.requireNonNullElse;
import static org.icaflow.base.BadInputException.require;

import java.util.List;
import java.util.Locale;
import org.icaflow.base.Doc;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Recording;
import org.jspecify.annotations.Nullable;

/** Random mixtures of known sources, as the papers on model order and window length use them. */
public record MixtureSettings(
        @Doc("The sources: half Laplace and half uniform (Korats et al.), Gaussian, EEG-like (Yi et al.), Laplace,"
                + " autoregressive (Gaussian, each with its own spectrum), or dipolar (rhythms in a spherical head).")
        Kind kind,

        @Doc("How many mixtures. Each is a recording with its own sources and mixing matrix.")
        int count,

        @Doc("How many sources. Default: 6, or all 8 EEG-like ones.") @Nullable
        Integer sources,

        @Doc("How many Gaussian sources to add to them.") int gaussian,

        @Doc("How many channels. Default: one for each source, 30 for EEG-like sources, 19 for dipolar ones.") @Nullable
        Integer channels,

        @Doc("How many samples. Default: 1000, or 512 for EEG-like sources.") @Nullable
        Integer samples,

        @Doc("The deviation of the Gaussian noise that is added to each channel.")
        double noise,

        @Doc("Scales the noise that each EEG-like source carries itself.")
        double sourceNoise,

        @Doc("The frequencies of the three EEG-like rhythms, in Hz.")
        List<Double> frequencies) {

    public static final MixtureSettings DEFAULT =
            new MixtureSettings(Kind.LAPLACE_UNIFORM, 1, null, 0, null, null, 0, 1, List.of(15.0, 7.0, 10.0));

    /** A mixture is held whole. */
    private static final long MOST_VALUES = 200_000_000;

    private static final int MOST_ELECTRODES = 256;

    public enum Kind {
        LAPLACE_UNIFORM,
        GAUSSIAN,
        EEG_LIKE,
        LAPLACE,
        AUTOREGRESSIVE,
        DIPOLAR
    }

    public MixtureSettings {
        frequencies = List.copyOf(frequencies);
        require(count >= 1 && count <= 100_000, "count must be from 1 to 100000");
        require(sources == null || (sources >= 1 && sources <= 1000), "sources must be from 1 to 1000");
        require(
                sources == null || kind != Kind.EEG_LIKE || sources <= MixtureSources.EEG_LIKE_COUNT,
                "sources must be at most 8, since there are no more EEG-like ones");
        require(gaussian >= 0 && gaussian <= 1000, "gaussian must be from 0 to 1000");
        require(channels == null || (channels >= 1 && channels <= 2000), "channels must be from 1 to 2000");
        require(samples == null || samples >= 2, "samples must be at least 2");
        require(noise >= 0, "noise must be at least 0");
        require(sourceNoise >= 0, "source-noise must be at least 0");
        require(frequencies.size() == 3, "frequencies must be three, such as [15, 7, 10]");
        require(
                kind != Kind.DIPOLAR || requireNonNullElse(channels, MOST_ELECTRODES) <= MOST_ELECTRODES,
                "channels must be at most " + MOST_ELECTRODES + " for a dipolar mixture");
        long rows = requireNonNullElse(sources, 8) + gaussian + (long) requireNonNullElse(channels, 30);
        require(
                samples == null || rows * samples <= MOST_VALUES,
                "samples times sources and channels must be at most " + MOST_VALUES);
    }

    /** Without the added Gaussian ones. */
    public int sourceCount() {
        return requireNonNullElse(sources, kind == Kind.EEG_LIKE ? MixtureSources.EEG_LIKE_COUNT : 6);
    }

    public int channelCount() {
        return requireNonNullElse(
                channels,
                switch (kind) {
                    case EEG_LIKE -> 30;
                    case DIPOLAR -> Electrodes.TEN_TWENTY.size();
                    default -> sourceCount() + gaussian;
                });
    }

    public int sampleCount() {
        return requireNonNullElse(samples, kind == Kind.EEG_LIKE ? MixtureSources.EEG_LIKE_PERIOD : 1000);
    }

    /** In Hz; the white sources take the rate at which Korats et al. count seconds. */
    public double rate() {
        return kind == Kind.EEG_LIKE ? MixtureSources.EEG_LIKE_RATE : 256;
    }

    /** One mixture of so many sources into as many channels. */
    public MixtureSettings square(int size, int length) {
        return new MixtureSettings(kind, 1, size, 0, size, length, noise, sourceNoise, frequencies);
    }

    public String name(int index) {
        return String.format(Locale.ROOT, "mixture%02d", index + 1);
    }

    /** Give all mixtures the same seed; none depends on how many there are. */
    public Mixture mixture(int index, Seed seed) {
        return Mixture.draw(this, seed.then(index));
    }

    public Recording recording(int index, Seed seed) {
        return mixture(index, seed);
    }
}
