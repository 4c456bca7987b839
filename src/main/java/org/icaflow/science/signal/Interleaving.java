package org.icaflow.science.signal;

import static org.icaflow.science.signal.SectionKernel.LANES;

/** Copies between a row for each channel and the channels side by side, as the filters want them. */
final class Interleaving {
    /** So many samples of interleaved channels stay in the processor's first cache. */
    private static final int BLOCK = 256;

    private Interleaving() {}

    /**
     * Fills every lane with so many samples from an index on, after a border. Spare lanes repeat a row.
     *
     * @return false if a sample may be missing
     */
    static boolean join(double[][] rows, int from, int length, double[] x, int border) {
        double sum = 0;
        for (int first = from; first < from + length; first += BLOCK) {
            for (int lane = 0; lane < LANES; lane += 4) {
                sum += joinFour(
                        rows, lane, first, Math.min(from + length, first + BLOCK), x, (border - from) * LANES + lane);
            }
        }
        return Double.isFinite(sum);
    }

    private static double joinFour(double[][] rows, int lane, int from, int to, double[] x, int at) {
        double[] a = rows[lane % rows.length];
        double[] b = rows[(lane + 1) % rows.length];
        double[] c = rows[(lane + 2) % rows.length];
        double[] d = rows[(lane + 3) % rows.length];
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (a[i] + b[i]) + (c[i] + d[i]);
            x[at + i * LANES] = a[i];
            x[at + i * LANES + 1] = b[i];
            x[at + i * LANES + 2] = c[i];
            x[at + i * LANES + 3] = d[i];
        }
        return sum;
    }

    /** @param at where the first lane's sample for index 0 of the rows would lie */
    static void separate(double[] x, int at, int lanes, double[][] rows, int from, int to) {
        if (lanes == 1 && from < to) {
            System.arraycopy(x, at + from, rows[0], from, to - from);
        }
        for (int first = from; lanes > 1 && first < to; first += BLOCK) {
            for (int lane = 0; lane < rows.length; lane++) {
                gather(x, at + lane, rows[lane], first, Math.min(to, first + BLOCK));
            }
        }
    }

    private static void gather(double[] x, int at, double[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] = x[at + i * LANES];
        }
    }
}
