package org.icaflow.science.numeric;

import java.util.Arrays;

/** The inner loop of {@link Tridiagonal}. */
class ReflectionKernel {
    /** A dot product is summed in this many interleaved parts, whatever the vector width. */
    static final int PARTS = 8;

    /**
     * One pass over a row of the upper triangle: it finishes the last reflection, row -= v_i w + w_i v, and starts the
     * next, product += next_i row.
     *
     * @param from a multiple of the parts, as the row's length is
     * @param parts gets those of the dot product of the row and next
     */
    void sweep(double[] row, int i, int from, double[] v, double[] w, double[] next, double[] product, double[] parts) {
        Arrays.fill(parts, 0);
        for (int j = from; j < row.length; j++) {
            row[j] = Math.fma(-w[i], v[j], Math.fma(-v[i], w[j], row[j]));
            product[j] = Math.fma(next[i], row[j], product[j]);
            parts[j % PARTS] = Math.fma(row[j], next[j], parts[j % PARTS]);
        }
    }
}
