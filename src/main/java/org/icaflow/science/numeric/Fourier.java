package org.icaflow.science.numeric;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The discrete Fourier transform of real values of any length, in place and in JTransforms' packed layout. */
public final class Fourier {
    static {
        // Long transforms would otherwise start threads that --threads does not govern.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final DoubleFFT_1D plan;

    public Fourier(int length) {
        plan = new DoubleFFT_1D(length);
    }

    /** Read the result with {@link #real} and {@link #imaginary}. */
    public void forward(double[] values) {
        plan.realForward(values);
    }

    /** Undoes {@link #forward}. For an even length, bin k of 1 to below half is at elements 2k and 2k + 1. */
    public void inverse(double[] packed) {
        plan.realInverse(packed, true);
    }

    /** For a bin from 0 to half the length. */
    public static double real(double[] packed, int bin) {
        return 2 * bin == packed.length ? packed[1] : packed[2 * bin];
    }

    public static double imaginary(double[] packed, int bin) {
        if (bin == 0 || 2 * bin == packed.length) {
            return 0;
        }
        return 2 * bin + 1 == packed.length ? packed[1] : packed[2 * bin + 1];
    }
}
