package org.icaflow.science.signal;

import java.util.Arrays;
import org.icaflow.science.numeric.Vectors;

/**
 * Polyphase resampling with the defaults of {@code scipy.signal.resample_poly}: a sinc of ten zero crossings a side
 * under a Kaiser window (beta 5), and zeros beyond the ends of the signal.
 */
final class Resampler {
    private static final int CROSSINGS = 10;
    private static final double KAISER_BETA = 5;

    private final RateRatio ratio;
    private final int halfLength;
    private final int tapsPerPhase;

    /** Phases by taps, each in the order of the old samples that it weighs. */
    private final double[][] phases;

    /** @param keepsOffsets scales each phase to a sum of 1. SciPy's differ by a thousandth, which turns an offset into a tone */
    Resampler(RateRatio ratio, boolean keepsOffsets) {
        this.ratio = ratio;
        int up = ratio.up();
        halfLength = up == ratio.down() ? 0 : CROSSINGS * Math.max(up, ratio.down());
        tapsPerPhase = 2 * halfLength / up + 1;
        phases = new double[up][tapsPerPhase];
        double[] taps = halfLength == 0 ? new double[] {1} : lowpass(halfLength);
        for (int i = 0; i < taps.length; i++) {
            phases[i % up][tapsPerPhase - 1 - i / up] = up * taps[i];
        }
        for (int phase = 0; keepsOffsets && phase < up; phase++) {
            Vectors.scale(phases[phase], 1 / Vectors.sum(phases[phase]));
        }
    }

    /** The most old samples that a new one needs to either side. */
    int reach() {
        return halfLength == 0 ? 0 : tapsPerPhase / 2 + 2;
    }

    /**
     * Computes new samples from interleaved old ones, which go on for the {@link #reach} on either side. Positions count from
     * the span's beginning.
     *
     * @param start the position of the first samples in {@code x}
     * @param first the position of the new samples to put at {@code outFrom} of each channel
     */
    void resample(double[] x, int lanes, long start, long first, double[][] out, int outFrom, int outTo) {
        int up = ratio.up();
        int down = ratio.down();
        double[] sums = new double[4 * lanes];
        // Every up-th new sample has the same phase, and lies down old samples further on.
        for (int block = outFrom; block < outTo; block += 4 * up) {
            int together = block + 4 * up <= outTo ? 4 : 1;
            for (int i = block; i < (together == 4 ? block + up : outTo); i++) {
                long position = (first + i - outFrom) * down + halfLength;
                int at = (int) (position / up - (tapsPerPhase - 1) - start);
                ZeroPhaseFilter.KERNEL.weighFour(
                        phases[(int) (position % up)], x, at * lanes, together == 4 ? down * lanes : 0, lanes, sums);
                for (int k = 0; k < together; k++) {
                    for (int channel = 0; channel < out.length; channel++) {
                        out[channel][i + k * up] = sums[k * lanes + channel];
                    }
                }
            }
        }
    }

    /** The taps, scaled to a sum of 1. */
    private static double[] lowpass(int halfLength) {
        double[] taps = new double[2 * halfLength + 1];
        double sum = 0;
        for (int i = 0; i <= halfLength; i++) {
            double across = (double) i / halfLength;
            double angle = Math.PI * CROSSINGS * across;
            double sinc = i == 0 ? 1 : StrictMath.sin(angle) / angle;
            double tap = sinc * besselI0(KAISER_BETA * Math.sqrt(1 - across * across));
            taps[halfLength - i] = tap;
            taps[halfLength + i] = tap;
            sum += i == 0 ? tap : 2 * tap;
        }
        double total = sum;
        Arrays.setAll(taps, i -> taps[i] / total);
        return taps;
    }

    /** By its power series, the sum of ((x/2)^k / k!)^2. */
    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
