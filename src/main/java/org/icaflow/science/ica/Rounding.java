package org.icaflow.science.ica;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;

/**
 * The noise that rounding the stored samples leaves after preprocessing. Most files hold whole multiples of a step, so a
 * dimension that a reference or an interpolation emptied before they were written still has a variance of step^2 / 12.
 * The steps are read from the samples, which serves every format, and noise of that size is put through the same recipe.
 */
public final class Rounding {
    private static final int SAMPLES = 4096;

    /** A channel with fewer distinct values, such as a square wave, shows no step of rounding. */
    private static final int LEAST_LEVELS = 12;

    /** The share of neighbouring levels that must lie a whole number of steps apart. */
    private static final double ON_THE_GRID = 0.9;

    /** In steps. Text and single precision blur the grid a little. */
    private static final double OFF_THE_GRID = 0.1;

    private Rounding() {}

    /** Channels by channels; zeros where the samples are not rounded. */
    public static Matrix covariance(Recording recording, Preparation preparation) {
        int channels = preparation.channels().size();
        int span = Vectors.indexOfLargest(preparation.spans().stream()
                .mapToDouble(Preparation.Span::samples)
                .toArray());
        long samples = preparation.spans().get(span).samples();
        int count = (int) Math.min(SAMPLES, samples);
        Matrix noise = new PreparedSignal(new Noise(recording), preparation).read(span, (samples - count) / 2, count);
        double[][] rows = Arrays.stream(noise.values())
                .map(row -> Arrays.stream(row).filter(Double::isFinite).toArray())
                .toArray(double[][]::new);
        if (Arrays.stream(rows).anyMatch(row -> row.length < 2 || row.length != rows[0].length)) {
            return Matrix.zeros(channels, channels);
        }
        return SampleBlocks.centred(
                        Matrix.of(rows),
                        Arrays.stream(rows).mapToDouble(Descriptive::mean).toArray())
                .covariance();
    }

    /** The distance between the levels that the values take, or 0 where they lie on no grid. */
    static double step(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] gaps = sorted.length == 0
                ? sorted
                : Arrays.stream(Vectors.differences(sorted))
                        .filter(gap -> gap > 0 && Double.isFinite(gap))
                        .toArray();
        if (gaps.length + 1 < LEAST_LEVELS) {
            return 0;
        }
        double least = Arrays.stream(gaps).min().orElseThrow();
        double step =
                Arrays.stream(gaps).filter(gap -> gap < 1.5 * least).average().orElseThrow();
        long whole = Arrays.stream(gaps)
                .map(gap -> gap / step)
                .filter(steps -> Math.abs(steps - Math.rint(steps)) < OFF_THE_GRID)
                .count();
        return whole >= ON_THE_GRID * gaps.length ? step : 0;
    }

    /** A recording's rounding errors, drawn again: uniform within half a step. */
    private record Noise(Recording recording) implements Recording {
        @Override
        public List<Channel> channels() {
            return recording.channels();
        }

        @Override
        public List<Event> events() {
            return recording.events();
        }

        @Override
        public List<Stretch> stretches() {
            return recording.stretches();
        }

        @Override
        public Matrix read(int[] channels, long from, int count) {
            Matrix values = recording.read(channels, from, count);
            for (int i = 0; i < channels.length; i++) {
                double step = step(values.row(i));
                Random random = new Seed(channels[i]).random();
                Arrays.setAll(values.row(i), t -> step * (random.nextDouble() - 0.5));
            }
            return values;
        }
    }
}
