package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * Takes the mains out of the ends of a run. A notch needs a second or two to settle, so it would leave hum there, and
 * throughout a stored epoch. What is subtracted fades so slowly that it lies within the notch.
 */
final class EdgeHum {
    private static final double FITTED_SECONDS = 0.5;
    private static final double FADING_SECONDS = 6;

    private final int fitted;
    private final int fading;
    private final double[][] waves;

    /** @param longest the samples in the longest run */
    EdgeHum(double frequency, double rate, double longest) {
        fitted = (int) Math.round(FITTED_SECONDS * rate);
        fading = (int) Math.round(Math.min(longest, FADING_SECONDS * rate));
        double step = 2 * Math.PI * frequency / rate;
        waves = new double[2][fading];
        Arrays.setAll(waves[0], i -> StrictMath.cos(step * i));
        Arrays.setAll(waves[1], i -> StrictMath.sin(step * i));
    }

    /** From some samples of interleaved channels. */
    void subtract(double[] x, int lanes, int from, int length) {
        if (length < fitted / 2) {
            return;
        }
        int count = Math.min(length, fading);

        Matrix weights = weights(Math.min(count, fitted));
        for (int lane = 0; lane < lanes; lane++) {
            int first = from * lanes + lane;
            int last = first + (length - 1) * lanes;
            double[] opening = amplitudes(weights, x, first, lanes);
            double[] closing = amplitudes(weights, x, last, -lanes);
            for (int i = 0; i < count; i++) {
                double along = i / (count - 1.0);
                double share = 1 - along * along * (3 - 2 * along);
                x[first + i * lanes] -= share * (opening[0] * waves[0][i] + opening[1] * waves[1][i]);
                x[last - i * lanes] -= share * (closing[0] * waves[0][i] + closing[1] * waves[1][i]);
            }
        }
    }

    /** Of a least-squares fit of the tone, beside a constant and a slope. */
    private Matrix weights(int count) {
        Matrix terms = Matrix.of(
                Arrays.copyOf(waves[0], count),
                Arrays.copyOf(waves[1], count),
                Vectors.filled(count, 1),
                IntStream.range(0, count).mapToDouble(i -> (double) i / count).toArray());
        return terms.timesTransposed(terms).pseudoInverse().rowsAt(0, 1).times(terms);
    }

    private static double[] amplitudes(Matrix weights, double[] x, int first, int stride) {
        double[] end = new double[weights.columns()];
        Arrays.setAll(end, i -> x[first + i * stride]);
        return weights.times(end);
    }
}
