package org.icaflow.science.features;

import org.icaflow.science.numeric.Fourier;

/** The Fourier transform of a piece of signal under a periodic Hann window, read by band. For one thread. */
final class Spectrum {
    private final Fourier fourier;
    private final double[] window;
    private final double[] transformed;
    private final int[] edges;

    /** Turns a squared magnitude into one-sided density times the width of a bin. */
    private final double scale;

    Spectrum(int length, double rate) {
        fourier = new Fourier(length);
        window = new double[length];
        transformed = new double[length];
        edges = Band.edgeBins(length, rate);
        double squares = 0;
        for (int i = 0; i < length; i++) {
            window[i] = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length);
            squares += window[i] * window[i];
        }
        scale = 2 / (squares * length);
    }

    /** Takes the samples from {@code x[from]} on, less their mean. */
    void transform(double[] x, int from, double mean) {
        for (int i = 0; i < window.length; i++) {
            transformed[i] = (x[from + i] - mean) * window[i];
        }
        fourier.forward(transformed);
    }

    double real(int bin) {
        return Fourier.real(transformed, bin);
    }

    double imaginary(int bin) {
        return Fourier.imaginary(transformed, bin);
    }

    /** In squared microvolts, for a bin above 0. */
    double powerInBin(int bin) {
        return oneSided(bin) * scale;
    }

    private double oneSided(int bin) {
        double squared = real(bin) * real(bin) + imaginary(bin) * imaginary(bin);
        // The bin at half the rate has no negative twin.
        return 2 * bin == window.length ? squared / 2 : squared;
    }

    /** In squared microvolts. */
    double power(int band) {
        double sum = 0;
        for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
            sum += oneSided(bin);
        }
        return sum * scale;
    }
}
