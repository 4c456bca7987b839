package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.FloatMatrix.STRIP;
import static org.icaflow.science.numeric.FloatMatrix.WIDTH;

/** The inner loops of {@link FloatMatrix}, on panels. Each sum is one chain of fused multiply-adds. */
class FloatKernel {
    /**
     * out[row + i][j] += left[k][column + i] right[k][j], for a strip of i and a range of k.
     *
     * @param firstJ 0 or half the width. A twin may also do the j before it, and those after the last.
     */
    void addStrip(
            float[] left, int column, float[] right, int firstJ, int endJ, int from, int to, float[] out, int row) {
        for (int i = 0; i < STRIP; i++) {
            for (int k = from; k < to; k++) {
                float factor = left[k * WIDTH + column + i];
                for (int j = firstJ; j < endJ; j++) {
                    int at = (row + i) * WIDTH + j;
                    out[at] = Math.fma(factor, right[k * WIDTH + j], out[at]);
                }
            }
        }
    }

    /** A row becomes a multiple of itself plus a multiple of another. */
    void mixRows(float[] panel, int row, float own, int other, float factor) {
        for (int j = 0; j < WIDTH; j++) {
            panel[row * WIDTH + j] = Math.fma(factor, panel[other * WIDTH + j], own * panel[row * WIDTH + j]);
        }
    }
}
