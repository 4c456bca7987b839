package org.icaflow.science.signal;

import java.util.Arrays;
import org.icaflow.science.numeric.Fourier;
import org.icaflow.science.numeric.Vectors;

/**
 * Spectra as {@code scipy.signal.welch} gives them: periodic Hann windows of one length that overlap by half, each less
 * its mean. For one thread.
 */
public final class Welch {
    private final Fourier fourier;
    private final double[] window;
    private final double[] transformed;
    private final double step;

    /** Turns a squared magnitude into one-sided density. */
    private final double scale;

    public Welch(int length, double rate) {
        fourier = new Fourier(length);
        window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length));
        transformed = new double[length];
        step = rate / length;
        scale = 2 / (rate * Vectors.dot(window, window));
    }

    /** The Hz between bins. */
    public double step() {
        return step;
    }

    /** From 0 Hz to half the rate. */
    public int bins() {
        return window.length / 2 + 1;
    }

    /** Of signals that stand one after another, and that no window may join. */
    public PowerSpectrum of(double[] signal, int... runs) {
        double[] sums = new double[bins()];
        int windows = 0;
        int start = 0;
        for (int run : runs) {
            for (int from = start; from + window.length <= start + run; from += (window.length + 1) / 2) {
                transform(signal, from);
                for (int bin = 0; bin < sums.length; bin++) {
                    sums[bin] += density(bin);
                }
                windows++;
            }
            start += run;
        }
        Vectors.scale(sums, 1.0 / Math.max(1, windows));
        return new PowerSpectrum(step, sums);
    }

    /** Takes the one window that begins at {@code x[from]}, for {@link #real}, {@link #imaginary} and {@link #density}. */
    public void transform(double[] x, int from) {
        // Summed around the first sample, so that a constant's mean is exact.
        double sum = 0;
        for (int i = 0; i < window.length; i++) {
            sum += x[from + i] - x[from];
        }
        double mean = x[from] + sum / window.length;
        for (int i = 0; i < window.length; i++) {
            transformed[i] = (x[from + i] - mean) * window[i];
        }
        fourier.forward(transformed);
    }

    public double real(int bin) {
        return Fourier.real(transformed, bin);
    }

    public double imaginary(int bin) {
        return Fourier.imaginary(transformed, bin);
    }

    /** Of every bin. */
    public void densities(double[] into) {
        for (int bin = 0; bin < into.length; bin++) {
            into[bin] = density(bin);
        }
    }

    public double density(int bin) {
        return density(bin, real(bin), imaginary(bin));
    }

    /** Of a sum of transforms. */
    public double density(int bin, double real, double imaginary) {
        double squared = real * real + imaginary * imaginary;
        // The bins at 0 Hz and at half the rate have no negative twin.
        return bin == 0 || 2 * bin == window.length ? squared * scale / 2 : squared * scale;
    }
}
