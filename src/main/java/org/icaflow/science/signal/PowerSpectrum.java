package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Vectors;

/**
 * A one-sided power spectral density. A band runs from one frequency up to, but without, the other.
 *
 * @param step the Hz between its values, of which the first is at 0 Hz
 */
@StoredAs("ComponentSpectrum")
public record PowerSpectrum(double step, double[] density) {
    private static final double WINDOW_SECONDS = 2;

    /** In windows of up to 2 s, which stay within a run. */
    public static PowerSpectrum of(double[] signal, int[] runs, double rate) {
        long length = Math.min(
                Math.round(WINDOW_SECONDS * rate), Arrays.stream(runs).max().orElseThrow());
        return new Welch((int) Math.max(2, length), rate).of(signal, runs);
    }

    /** Without what lies above this frequency. */
    public PowerSpectrum upTo(double hertz) {
        return new PowerSpectrum(step, Arrays.copyOf(density, (int) Math.min(density.length, hertz / step + 1)));
    }

    public double[] frequencies() {
        return IntStream.range(0, density.length).mapToDouble(bin -> bin * step).toArray();
    }

    /** The densities in a band, which may be none. */
    public double[] between(double from, double to) {
        return Arrays.copyOfRange(density, bin(from), Math.max(bin(from), bin(to)));
    }

    public double power(double from, double to) {
        double sum = 0;
        for (int bin = bin(from), end = bin(to); bin < end; bin++) {
            sum += density[bin];
        }
        return sum * step;
    }

    /** The frequency of the highest density; NaN where there is no value. */
    public double peak(double from, double to) {
        return bin(from) < bin(to) ? (bin(from) + Vectors.indexOfLargest(between(from, to))) * step : Double.NaN;
    }

    private int bin(double hertz) {
        return (int) Math.max(0, Math.min(density.length, Math.ceil(hertz / step - 1e-9)));
    }
}
