package org.icaflow.science.ica;

import java.util.Arrays;
import org.icaflow.science.numeric.Simd;

/**
 * The inner loops of ICA in scalar form; {@code VectorKernels} overrides each with a twin that gives the same bits.
 *
 * <p>A sum over samples is kept as {@link #LANES} partial sums, sample t going to lane t mod LANES, whatever the
 * machine's vector width. The nonlinearities replace each u of a block by g(u), and add g'(u) to the slopes' lanes.
 */
public class Kernels {
    /** Samples in a block. Four rows of it stay in the first cache, and a block of 256 channels in the second. */
    public static final int BLOCK = 256;

    public static final int LANES = 8;

    /** Rows that the products handle at once. */
    public static final int TILE = 4;

    /** Past this, exp(-x) vanishes beside 1. */
    static final double LARGEST_EXPONENT = 40;

    /** exp(x) - 1 comes from the series at x / 2^6, doubled six times: library versions differ between platforms. */
    static final int DOUBLINGS = 6;

    static final double SHRINK = 1.0 / (1 << DOUBLINGS);
    static final double C2 = 1.0 / 2;
    static final double C3 = 1.0 / 6;
    static final double C4 = 1.0 / 24;
    static final double C5 = 1.0 / 120;
    static final double C6 = 1.0 / 720;
    static final double C7 = 1.0 / 5040;
    static final double C8 = 1.0 / 40320;
    static final double C9 = 1.0 / 362880;

    /** Lambert's continued fraction for tanh y, cut to degrees 9 over 8. */
    static final double P0 = 34459425;

    static final double P1 = 4729725;
    static final double P2 = 135135;
    static final double P3 = 990;
    static final double Q1 = 16216200;
    static final double Q2 = 945945;
    static final double Q3 = 13860;
    static final double Q4 = 45;

    /** Past this y, tanh 4y rounds to 1. */
    static final double SATURATED = 5;

    public static Kernels fastest() {
        return Fastest.KERNELS;
    }

    /** Apart, so that the twin is not loaded while its superclass is being initialised. */
    private static final class Fastest {
        static final Kernels KERNELS = Simd.fastest(Kernels.class, new Kernels());

        static {
            WarmUp.ofProducts(KERNELS);
        }
    }

    /**
     * out[r][t] = sum over c of weights[first + r][c] rows[c][t], for a tile of r.
     *
     * @param width a multiple of TILE * LANES
     */
    public void combine(double[][] weights, int first, double[][] rows, int width, double[][] out) {
        for (int r = 0; r < TILE; r++) {
            double[] weight = weights[first + r];
            double[] sum = out[r];
            Arrays.fill(sum, 0, width, 0);
            for (int c = 0; c < weight.length; c++) {
                addScaled(sum, weight[c], rows[c], width);
            }
        }
    }

    /** As {@link #combine}, for all the tiles of weights and a whole block. */
    public void combineAll(double[][] weights, double[][] rows, double[][][] tiles) {
        for (int tile = 0; tile < tiles.length; tile++) {
            combine(weights, tile * TILE, rows, BLOCK, tiles[tile]);
        }
    }

    /** As {@link #combine}, for one row of weights and a whole block. */
    public void combineOne(double[] weights, double[][] rows, double[] out) {
        Arrays.fill(out, 0);
        for (int c = 0; c < weights.length; c++) {
            addScaled(out, weights[c], rows[c], BLOCK);
        }
    }

    private static void addScaled(double[] sum, double factor, double[] row, int width) {
        for (int t = 0; t < width; t++) {
            sum[t] = Math.fma(row[t], factor, sum[t]);
        }
    }

    /** Adds left[r][t] right[first + c][t] over a block to the lanes from sums[r][(first + c) LANES], for tiles of r, c. */
    public void correlate(double[][] left, double[][] right, int first, double[][] sums) {
        for (int r = 0; r < TILE; r++) {
            for (int c = first; c < first + TILE; c++) {
                addProducts(left[r], right[c], sums[r], c * LANES);
            }
        }
    }

    /** As {@link #correlate}, for one left row. */
    public void correlateOne(double[] left, double[][] right, int first, double[] sums) {
        for (int c = first; c < first + TILE; c++) {
            addProducts(left, right[c], sums, c * LANES);
        }
    }

    private static void addProducts(double[] a, double[] b, double[] sums, int at) {
        for (int t = 0; t < BLOCK; t += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                sums[at + lane] = Math.fma(a[t + lane], b[t + lane], sums[at + lane]);
            }
        }
    }

    /** From tanh(u / 4) = p / q, doubled twice by tanh 2y = 2 tanh y / (1 + tanh^2 y). */
    void tanh(double[] u, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            double y = Math.max(Math.min(u[t] * 0.25, SATURATED), -SATURATED);
            double s = y * y;
            double p = Math.fma(Math.fma(Math.fma(s + P3, s, P2), s, P1), s, P0) * y;
            double q = Math.fma(Math.fma(Math.fma(Math.fma(s, Q4, Q3), s, Q2), s, Q1), s, P0);
            double above = (p + p) * q;
            double below = Math.fma(p, p, q * q);
            double g = (above + above) * below / Math.fma(above, above, below * below);
            u[t] = g;
            slopes[t % LANES] += 1 - g * g;
        }
    }

    /** u exp(-u^2 / 2). */
    void gauss(double[] u, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            double square = u[t] * u[t];
            double bell = expm1(Math.max(square * -0.5, -LARGEST_EXPONENT)) + 1;
            u[t] *= bell;
            slopes[t % LANES] += (1 - square) * bell;
        }
    }

    /** u^2. */
    void skew(double[] u, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            slopes[t % LANES] += u[t] * 2;
            u[t] *= u[t];
        }
    }

    /** u / (1 + u^2 / 4). */
    void rati(double[] u, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            double inverse = 1 / (u[t] * u[t] * 0.25 + 1);
            u[t] *= inverse;
            slopes[t % LANES] += (inverse * 2 - 1) * inverse;
        }
    }

    /** u / (1 + b |u|)^2. */
    void peaked(double[] u, double b, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            double inverse = 1 / (Math.abs(u[t]) * b + 1);
            double square = inverse * inverse;
            u[t] *= square;
            slopes[t % LANES] += (inverse * 2 - 1) * square;
        }
    }

    /** u |u|^(shape - 2), for a shape of at least 3. */
    void power(double[] u, int shape, double[] slopes) {
        for (int t = 0; t < BLOCK; t++) {
            double magnitude = Math.abs(u[t]);
            double power = magnitude;
            for (int k = 3; k < shape; k++) {
                power *= magnitude;
            }
            u[t] *= power;
            slopes[t % LANES] += power * (shape - 1);
        }
    }

    /** Adds v^2 / (1 + |v|) to the lanes, where v = a weightOfA + b weightOfB. */
    public void contrast(double[] a, double weightOfA, double[] b, double weightOfB, double[] sums) {
        for (int t = 0; t < BLOCK; t++) {
            double v = a[t] * weightOfA + b[t] * weightOfB;
            sums[t % LANES] += v * v / (Math.abs(v) + 1);
        }
    }

    private static double expm1(double x) {
        double y = x * SHRINK;
        double series = Math.fma(y, C9, C8);
        series = Math.fma(series, y, C7);
        series = Math.fma(series, y, C6);
        series = Math.fma(series, y, C5);
        series = Math.fma(series, y, C4);
        series = Math.fma(series, y, C3);
        series = Math.fma(series, y, C2);
        double e = Math.fma(series, y * y, y);
        for (int k = 0; k < DOUBLINGS; k++) {
            e *= e + 2;
        }
        return e;
    }

    /** The sum of the lanes that start at the index. */
    public static double total(double[] lanes, int at) {
        double low = (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
        double high = (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
        return low + high;
    }

    public static int roundUp(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }
}
