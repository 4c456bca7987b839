package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.Panels.WIDTH;

/** The inner loop of {@link Panels}. */
class PanelKernel {
    /** Adds the products of a range of components to each pair's sum in the tile. */
    void accumulate(double[] left, double[] right, int rightStart, int from, int to, double[] tile, int tileStart) {
        for (int column = 0; column < WIDTH; column += 3) {
            for (int row = 0; row < WIDTH; row += 4) {
                block(left, row, right, rightStart + column, from, to, tile, tileStart + row * WIDTH + column);
            }
        }
    }

    /** y[k] = (x[k] - carried[k] y[k - 1]) factors[k] for each vector of a panel, from its second component on. */
    void recurse(double[] x, double[] y, double[] carried, double[] factors) {
        for (int at = WIDTH; at < x.length; at++) {
            y[at] = (x[at] - carried[at / WIDTH] * y[at - WIDTH]) * factors[at / WIDTH];
        }
    }

    /** Twelve sums are written out, so that they stay in registers. */
    private static void block(
            double[] left, int row, double[] right, int column, int from, int to, double[] tile, int corner) {
        double sum00 = tile[corner];
        double sum01 = tile[corner + 1];
        double sum02 = tile[corner + 2];
        double sum10 = tile[corner + WIDTH];
        double sum11 = tile[corner + WIDTH + 1];
        double sum12 = tile[corner + WIDTH + 2];
        double sum20 = tile[corner + 2 * WIDTH];
        double sum21 = tile[corner + 2 * WIDTH + 1];
        double sum22 = tile[corner + 2 * WIDTH + 2];
        double sum30 = tile[corner + 3 * WIDTH];
        double sum31 = tile[corner + 3 * WIDTH + 1];
        double sum32 = tile[corner + 3 * WIDTH + 2];
        for (int start = from * WIDTH; start < to * WIDTH; start += WIDTH) {
            double right0 = right[start + column];
            double right1 = right[start + column + 1];
            double right2 = right[start + column + 2];
            double left0 = left[start + row];
            sum00 = Math.fma(left0, right0, sum00);
            sum01 = Math.fma(left0, right1, sum01);
            sum02 = Math.fma(left0, right2, sum02);
            double left1 = left[start + row + 1];
            sum10 = Math.fma(left1, right0, sum10);
            sum11 = Math.fma(left1, right1, sum11);
            sum12 = Math.fma(left1, right2, sum12);
            double left2 = left[start + row + 2];
            sum20 = Math.fma(left2, right0, sum20);
            sum21 = Math.fma(left2, right1, sum21);
            sum22 = Math.fma(left2, right2, sum22);
            double left3 = left[start + row + 3];
            sum30 = Math.fma(left3, right0, sum30);
            sum31 = Math.fma(left3, right1, sum31);
            sum32 = Math.fma(left3, right2, sum32);
        }
        tile[corner] = sum00;
        tile[corner + 1] = sum01;
        tile[corner + 2] = sum02;
        tile[corner + WIDTH] = sum10;
        tile[corner + WIDTH + 1] = sum11;
        tile[corner + WIDTH + 2] = sum12;
        tile[corner + 2 * WIDTH] = sum20;
        tile[corner + 2 * WIDTH + 1] = sum21;
        tile[corner + 2 * WIDTH + 2] = sum22;
        tile[corner + 3 * WIDTH] = sum30;
        tile[corner + 3 * WIDTH + 1] = sum31;
        tile[corner + 3 * WIDTH + 2] = sum32;
    }
}
