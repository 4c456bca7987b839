package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.Panels.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Each lane holds another pair's sum, so the vector width changes no byte. */
final class VectorPanelKernel extends PanelKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void accumulate(double[] left, double[] right, int from, int to, double[] tile, int tileStart) {
        for (int column = 0; column < WIDTH; column += 3 * LANES) {
            for (int row = 0; row < WIDTH; row += 3) {
                block(left, row, right, column, from, to, tile, tileStart + row * WIDTH + column);
            }
        }
    }

    /** Nine sums: twelve would not all stay in the sixteen registers of AVX2. */
    private static void block(
            double[] left, int row, double[] right, int column, int from, int to, double[] tile, int corner) {
        DoubleVector sum00 = DoubleVector.fromArray(SPECIES, tile, corner);
        DoubleVector sum01 = DoubleVector.fromArray(SPECIES, tile, corner + LANES);
        DoubleVector sum02 = DoubleVector.fromArray(SPECIES, tile, corner + 2 * LANES);
        DoubleVector sum10 = DoubleVector.fromArray(SPECIES, tile, corner + WIDTH);
        DoubleVector sum11 = DoubleVector.fromArray(SPECIES, tile, corner + WIDTH + LANES);
        DoubleVector sum12 = DoubleVector.fromArray(SPECIES, tile, corner + WIDTH + 2 * LANES);
        DoubleVector sum20 = DoubleVector.fromArray(SPECIES, tile, corner + 2 * WIDTH);
        DoubleVector sum21 = DoubleVector.fromArray(SPECIES, tile, corner + 2 * WIDTH + LANES);
        DoubleVector sum22 = DoubleVector.fromArray(SPECIES, tile, corner + 2 * WIDTH + 2 * LANES);
        for (int start = from * WIDTH; start < to * WIDTH; start += WIDTH) {
            DoubleVector right0 = DoubleVector.fromArray(SPECIES, right, start + column);
            DoubleVector right1 = DoubleVector.fromArray(SPECIES, right, start + column + LANES);
            DoubleVector right2 = DoubleVector.fromArray(SPECIES, right, start + column + 2 * LANES);
            DoubleVector left0 = DoubleVector.broadcast(SPECIES, left[start + row]);
            sum00 = left0.fma(right0, sum00);
            sum01 = left0.fma(right1, sum01);
            sum02 = left0.fma(right2, sum02);
            DoubleVector left1 = DoubleVector.broadcast(SPECIES, left[start + row + 1]);
            sum10 = left1.fma(right0, sum10);
            sum11 = left1.fma(right1, sum11);
            sum12 = left1.fma(right2, sum12);
            DoubleVector left2 = DoubleVector.broadcast(SPECIES, left[start + row + 2]);
            sum20 = left2.fma(right0, sum20);
            sum21 = left2.fma(right1, sum21);
            sum22 = left2.fma(right2, sum22);
        }
        sum00.intoArray(tile, corner);
        sum01.intoArray(tile, corner + LANES);
        sum02.intoArray(tile, corner + 2 * LANES);
        sum10.intoArray(tile, corner + WIDTH);
        sum11.intoArray(tile, corner + WIDTH + LANES);
        sum12.intoArray(tile, corner + WIDTH + 2 * LANES);
        sum20.intoArray(tile, corner + 2 * WIDTH);
        sum21.intoArray(tile, corner + 2 * WIDTH + LANES);
        sum22.intoArray(tile, corner + 2 * WIDTH + 2 * LANES);
    }
}
