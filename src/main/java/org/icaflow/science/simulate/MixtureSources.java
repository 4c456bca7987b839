package org.icaflow.science.simulate;

import java.util.Arrays;
import java.util.Random;
import org.icaflow.science.numeric.Seed;

/** The source signals of the mixtures. Sample numbers count from 1, as in the papers. */
final class MixtureSources {
    static final int EEG_LIKE_COUNT = 8;

    /** Yi et al. spread 512 samples from 0 to 5 s. In a longer signal, the artifacts recur with that period. */
    static final int EEG_LIKE_PERIOD = 512;

    static final double EEG_LIKE_RATE = (EEG_LIKE_PERIOD - 1) / 5.0;

    private static final double[] OWN_NOISE = {1, 1, 1, 1, 1, 1, 2, 0.1};
    private static final int[] BLINKS = {55, 165, 261, 421};
    private static final int BEATS = 7;
    private static final int BEAT_LENGTH = 70;
    private static final double[] BAD_CONTACT = {50, 200, -100, 80, -300, 2, -20};
    private static final int BAD_CONTACT_START = 351;
    private static final Burst[] BURSTS = {
        new Burst(101, 50, 80, 800), new Burst(301, 40, 30, 300), new Burst(393, 80, 40, 450)
    };

    /** The coefficients of the autoregressive sources are spread evenly from this to its negative. */
    private static final double WIDEST_MEMORY = 0.9;

    private static final double LOWEST_RHYTHM = 2;
    private static final double HIGHEST_RHYTHM = 30;

    /** Half the width of a rhythm's peak, in Hz. */
    private static final double RHYTHM_WIDTH = 1.5;

    /** The deviation of the logarithm of a rhythm's amplitude, and the seconds over which it changes. */
    private static final double BURSTINESS = 0.5;

    private static final double BURST_SECONDS = 0.5;

    private record Burst(int start, int length, double height, double pace) {
        double at(int sample) {
            int j = sample - start + 1;
            return j >= 1 && j <= length ? height * StrictMath.sin(pace * j) / (Math.PI * j) : 0;
        }
    }

    private MixtureSources() {}

    /** All but the EEG-like sources have unit variance. */
    static double[] source(MixtureSettings settings, int index, Seed seed) {
        Random random = seed.random();
        double[] source = new double[settings.sampleCount()];
        if (index >= settings.sourceCount() || settings.kind() == MixtureSettings.Kind.GAUSSIAN) {
            Arrays.setAll(source, t -> random.nextGaussian());
        } else if (settings.kind() == MixtureSettings.Kind.EEG_LIKE) {
            double noise = OWN_NOISE[index] * settings.sourceNoise();
            Arrays.setAll(source, t -> eegLike(settings, index, t) + noise * random.nextGaussian());
        } else if (settings.kind() == MixtureSettings.Kind.AUTOREGRESSIVE) {
            return autoregressive(
                    source.length, WIDEST_MEMORY * (1 - 2.0 * index / Math.max(1, settings.sourceCount() - 1)), random);
        } else if (settings.kind() == MixtureSettings.Kind.DIPOLAR) {
            return rhythm(source.length, settings.rate(), random);
        } else if (settings.kind() == MixtureSettings.Kind.LAPLACE || 2 * index < settings.sourceCount()) {
            Arrays.setAll(source, t -> laplace(random));
        } else {
            Arrays.setAll(source, t -> (2 * random.nextDouble() - 1) * Math.sqrt(3));
        }
        return source;
    }

    private static double[] autoregressive(int samples, double memory, Random random) {
        double[] source = new double[samples];
        source[0] = random.nextGaussian();
        for (int t = 1; t < samples; t++) {
            source[t] = memory * source[t - 1] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        }
        return source;
    }

    /** Noise around one frequency, whose amplitude waxes and wanes: both its spectrum and its heavy tails tell it apart. */
    private static double[] rhythm(int samples, double rate, Random random) {
        double step = 2 * Math.PI * (LOWEST_RHYTHM + (HIGHEST_RHYTHM - LOWEST_RHYTHM) * random.nextDouble()) / rate;
        double memory = StrictMath.exp(-2 * Math.PI * RHYTHM_WIDTH / rate);
        double[] inPhase = autoregressive(samples, memory, random);
        double[] quadrature = autoregressive(samples, memory, random);
        double[] loudness = autoregressive(samples, StrictMath.exp(-1 / (BURST_SECONDS * rate)), random);
        double[] source = new double[samples];
        Arrays.setAll(
                source,
                t -> (inPhase[t] * StrictMath.cos(step * t) + quadrature[t] * StrictMath.sin(step * t))
                        * StrictMath.exp(BURSTINESS * (loudness[t] - BURSTINESS)));
        return source;
    }

    private static double laplace(Random random) {
        double magnitude = -StrictMath.log(1 - random.nextDouble()) / Math.sqrt(2);
        return random.nextBoolean() ? magnitude : -magnitude;
    }

    /** Three rhythms, mains, eye, heart, a bad contact and muscle. */
    private static double eegLike(MixtureSettings settings, int index, int t) {
        double phase = 2 * Math.PI * t / EEG_LIKE_RATE;
        int sample = t % EEG_LIKE_PERIOD + 1;
        return switch (index) {
            case 0, 1 -> 4 * StrictMath.sin(settings.frequencies().get(index) * phase);
            case 2 -> -4 * StrictMath.cos(settings.frequencies().get(index) * phase);
            case 3 -> 5 * StrictMath.sin(60 * phase);
            case 4 -> blink(sample) - StrictMath.cos(4 * phase);
            case 5 -> beat(sample) + 0.5 * StrictMath.sin(phase);
            case 6 -> badContact(sample);
            default -> BURSTS[0].at(sample) + BURSTS[1].at(sample) + BURSTS[2].at(sample);
        };
    }

    private static double blink(int sample) {
        for (int start : BLINKS) {
            if (sample >= start && sample <= start + 5) {
                return 20 * StrictMath.sin(Math.PI * (sample - start) / 5);
            }
        }
        return 0;
    }

    /** After 20 samples of rest, ramps of 5, 10 and 10 points through 0, -1, 10 and -0.5. */
    private static double beat(int sample) {
        int j = (sample - 1) % BEAT_LENGTH - 20;
        if (sample > BEATS * BEAT_LENGTH || j < 0 || j >= 25) {
            return 0;
        } else if (j < 5) {
            return -j / 4.0;
        }
        return j < 15 ? -1 + 11 * (j - 5) / 9.0 : 10 - 10.5 * (j - 15) / 9.0;
    }

    private static double badContact(int sample) {
        int j = sample - BAD_CONTACT_START;
        return j >= 0 && j < BAD_CONTACT.length ? BAD_CONTACT[j] : 0;
    }
}
