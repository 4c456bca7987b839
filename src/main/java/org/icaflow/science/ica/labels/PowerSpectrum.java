package org.icaflow.science.ica.labels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Fourier;
import org.icaflow.science.numeric.Vectors;

/**
 * A one-sided power spectral density.
 *
 * @param step the Hz between its values, of which the first is at 0 Hz
 */
@StoredAs("ComponentSpectrum")
public record PowerSpectrum(double step, double[] density) {
    private static final double WINDOW_SECONDS = 2;
    private static final double HIGHEST = 130;

    /** Welch's method, with Hann windows of up to 2 s that overlap by half and stay within a run. */
    public static PowerSpectrum of(double[] signal, int[] runs, double rate) {
        int length = (int) Math.max(
                2,
                Math.min(
                        Math.round(WINDOW_SECONDS * rate),
                        Arrays.stream(runs).max().orElseThrow()));
        return new Welch(length, rate).of(signal, runs);
    }

    /** The same for many signals, with one length of window. */
    public static final class Welch {
        private final Fourier fourier;
        private final double[] window;
        private final double rate;

        public Welch(int length, double rate) {
            this.rate = rate;
            fourier = new Fourier(length);
            window = new double[length];
            Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length));
        }

        public PowerSpectrum of(double[] signal, int[] runs) {
            int length = window.length;
            double step = rate / length;
            double[] sums = new double[(int) Math.min(length / 2.0, HIGHEST / step) + 1];
            int windows = 0;
            int start = 0;
            for (int run : runs) {
                for (int from = start; from + length <= start + run; from += (length + 1) / 2) {
                    add(Descriptive.centred(Arrays.copyOfRange(signal, from, from + length)), sums);
                    windows++;
                }
                start += run;
            }
            return new PowerSpectrum(
                    step, Vectors.scaled(sums, 2 / (rate * Vectors.dot(window, window) * Math.max(1, windows))));
        }

        private void add(double[] piece, double[] sums) {
            Arrays.setAll(piece, i -> piece[i] * window[i]);
            fourier.forward(piece);
            for (int bin = 0; bin < sums.length; bin++) {
                double real = Fourier.real(piece, bin);
                double imaginary = Fourier.imaginary(piece, bin);
                sums[bin] += (real * real + imaginary * imaginary) * (bin == 0 || 2 * bin == piece.length ? 0.5 : 1);
            }
        }
    }

    public double[] frequencies() {
        return IntStream.range(0, density.length).mapToDouble(bin -> bin * step).toArray();
    }

    /** From one frequency up to, but without, the other. */
    public double power(double from, double to) {
        return bins(from, to).mapToDouble(bin -> density[bin]).sum() * step;
    }

    /** Of the density, which a narrow peak does not move; NaN where there is no value. */
    double median(double from, double to) {
        return Descriptive.median(
                bins(from, to).mapToDouble(bin -> density[bin]).toArray());
    }

    /** The frequency of the highest density; NaN where there is no value. */
    double peak(double from, double to) {
        return bins(from, to)
                .boxed()
                .max(Comparator.comparingDouble(bin -> density[bin]))
                .map(bin -> bin * step)
                .orElse(Double.NaN);
    }

    private IntStream bins(double from, double to) {
        return IntStream.range(
                (int) Math.ceil(from / step - 1e-9), (int) Math.min(density.length, Math.ceil(to / step - 1e-9)));
    }
}
