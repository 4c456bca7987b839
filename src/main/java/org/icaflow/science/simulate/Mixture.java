package org.icaflow.science.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.NormOps_DDRM;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.UnbrokenRecording;

/**
 * A recording whose truth is known: signals = mixing sources + noise.
 *
 * @param sources sources by samples
 * @param mixing channels by sources
 * @param signals channels by samples
 */
public record Mixture(Matrix sources, Matrix mixing, Matrix signals, double rate, List<String> names)
        implements UnbrokenRecording {
    /**
     * A random square matrix is now and then so near to singular that its mixture would count as short of rank; it is
     * drawn again. Its condition number grows with its size, so the limit is this many times the channels.
     */
    private static final double WORST_CONDITION = 30;

    static Mixture draw(MixtureSettings settings, Seed seed) {
        double[][] sources = new double[settings.sourceCount() + settings.gaussian()][];
        Arrays.setAll(
                sources,
                i -> MixtureSources.source(settings, i, seed.then("source").then(i)));
        Matrix mixing = mixing(settings, sources.length, seed.then("mixing").random());
        Matrix signals = mixing.times(Matrix.of(sources));
        for (int channel = 0; channel < signals.rows() && settings.noise() > 0; channel++) {
            Random random = seed.then("noise").then(channel).random();
            double[] signal = signals.row(channel);
            Arrays.setAll(signal, t -> signal[t] + settings.noise() * random.nextGaussian());
        }
        return new Mixture(
                Matrix.of(sources),
                mixing,
                signals,
                settings.rate(),
                settings.kind() == MixtureSettings.Kind.DIPOLAR
                        ? MixtureDipoles.ELECTRODES.subList(0, signals.rows())
                        : numbered(signals.rows()));
    }

    private static Matrix mixing(MixtureSettings settings, int sources, Random random) {
        if (settings.kind() == MixtureSettings.Kind.DIPOLAR) {
            return MixtureDipoles.mixing(settings.channelCount(), sources, random);
        }
        Matrix mixing = Matrix.zeros(settings.channelCount(), sources);
        boolean normal = settings.kind() == MixtureSettings.Kind.EEG_LIKE;
        do {
            for (double[] row : mixing.values()) {
                Arrays.setAll(row, j -> normal ? random.nextGaussian() : 2 * random.nextDouble() - 1);
            }
        } while (NormOps_DDRM.conditionP2(mixing.toEjml()) > WORST_CONDITION * mixing.rows());
        return mixing;
    }

    /** A recording with one source in each channel. */
    public Mixture unmixed() {
        return new Mixture(sources, Matrix.identity(sources.rows()), sources, rate, numbered(sources.rows()));
    }

    /** The names have equal length, so that their order by name is the order of the mixing matrix's rows. */
    private static List<String> numbered(int count) {
        String format = "X%0" + Math.max(2, Integer.toString(count).length()) + "d";
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> String.format(Locale.ROOT, format, number))
                .toList();
    }

    @Override
    public long samples() {
        return signals.columns();
    }

    @Override
    public Matrix read(int[] channels, long from, int count) {
        double[][] rows = new double[channels.length][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(signals.row(channels[i]), (int) from, (int) from + count));
        return new Matrix(channels.length, count, rows);
    }
}
