package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.Panels.WIDTH;

/** The inner loop of {@link Panels}. */
class PanelKernel {
    /** Adds the products of a range of components to each pair's sum in the tile. */
    void accumulate(double[] left, double[] right, int from, int to, double[] tile, int tileStart) {
        for (int start = from * WIDTH; start < to * WIDTH; start += WIDTH) {
            for (int row = 0; row < WIDTH; row++) {
                double factor = left[start + row];
                for (int column = 0; column < WIDTH; column++) {
                    int at = tileStart + row * WIDTH + column;
                    tile[at] = Math.fma(factor, right[start + column], tile[at]);
                }
            }
        }
    }
}
