package org.icaflow.science.signal;

import java.util.Arrays;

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

    Resampler(RateRatio ratio) {
        this.ratio = ratio;
        int up = ratio.up();
        halfLength = up == ratio.down() ? 0 : CROSSINGS * Math.max(up, ratio.down());
        tapsPerPhase = 2 * halfLength / up + 1;
        phases = new double[up][tapsPerPhase];
        double[] taps = halfLength == 0 ? new double[] {1} : lowpass(halfLength);
        for (int i = 0; i < taps.length; i++) {
            phases[i % up][tapsPerPhase - 1 - i / up] = up * taps[i];
        }
    }

    /** The most old samples that a new one needs to either side. */
    int reach() {
        return halfLength == 0 ? 0 : tapsPerPhase / 2 + 2;
    }

    /**
     * Computes new samples from a run of old ones that has zeros around it. Positions count from the span's beginning.
     *
     * @param run the old samples, the first of which is at {@code runStart}
     * @param first the position of the new sample to put at {@code out[outFrom]}
     */
    void resample(double[] run, long runStart, long first, double[] out, int outFrom, int outTo) {
        if (halfLength == 0) {
            System.arraycopy(run, (int) (first - runStart), out, outFrom, outTo - outFrom);
            return;
        }
        int up = ratio.up();
        int down = ratio.down();
        for (int lead = outFrom; lead < Math.min(outFrom + up, outTo); lead++) {
            // Every up-th new sample has the same phase, and lies down old samples further on.
            long position = (first + lead - outFrom) * down + halfLength;
            double[] taps = phases[(int) (position % up)];
            int at = (int) (position / up - (tapsPerPhase - 1) - runStart);
            int i = lead;
            while (i < outTo) {
                boolean fourFit = i + 3 * up < outTo && at >= 0 && at + 3 * down + taps.length <= run.length;
                if (fourFit) {
                    weighFour(taps, run, at, down, out, i, up);
                } else {
                    out[i] = weigh(taps, run, at);
                }
                i += fourFit ? 4 * up : up;
                at += fourFit ? 4 * down : down;
            }
        }
    }

    private static double weigh(double[] taps, double[] run, int at) {
        double sum = 0;
        for (int k = Math.max(0, -at); k < Math.min(taps.length, run.length - at); k++) {
            sum += taps[k] * run[at + k];
        }
        return sum;
    }

    /** The same sums as {@link #weigh}, four at once so that none waits for its last addition. */
    private static void weighFour(double[] taps, double[] run, int at, int down, double[] out, int i, int up) {
        int second = at + down;
        int third = second + down;
        int fourth = third + down;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int k = 0; k < taps.length; k++) {
            double tap = taps[k];
            a += tap * run[at + k];
            b += tap * run[second + k];
            c += tap * run[third + k];
            d += tap * run[fourth + k];
        }
        out[i] = a;
        out[i + up] = b;
        out[i + 2 * up] = c;
        out[i + 3 * up] = d;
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
