package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.FloatMatrix.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Each lane holds another entry's sum, so the vector width changes no byte. */
final class VectorFloatKernel extends FloatKernel {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void addStrip(
            float[] left, int column, float[] right, int firstJ, int endJ, int from, int to, float[] out, int row) {
        for (int j = firstJ & -(2 * LANES); j < endJ; j += 2 * LANES) {
            block(left, column, right, j, from, to, out, row * WIDTH + j);
        }
    }

    @Override
    void mixRows(float[] panel, int row, float own, int other, float factor) {
        for (int j = 0; j < WIDTH; j += LANES) {
            FloatVector kept =
                    FloatVector.fromArray(SPECIES, panel, row * WIDTH + j).mul(FloatVector.broadcast(SPECIES, own));
            FloatVector.broadcast(SPECIES, factor)
                    .fma(FloatVector.fromArray(SPECIES, panel, other * WIDTH + j), kept)
                    .intoArray(panel, row * WIDTH + j);
        }
    }

    private static void block(
            float[] left, int column, float[] right, int j, int from, int to, float[] out, int corner) {
        FloatVector sum00 = FloatVector.fromArray(SPECIES, out, corner);
        FloatVector sum01 = FloatVector.fromArray(SPECIES, out, corner + LANES);
        FloatVector sum10 = FloatVector.fromArray(SPECIES, out, corner + WIDTH);
        FloatVector sum11 = FloatVector.fromArray(SPECIES, out, corner + WIDTH + LANES);
        FloatVector sum20 = FloatVector.fromArray(SPECIES, out, corner + 2 * WIDTH);
        FloatVector sum21 = FloatVector.fromArray(SPECIES, out, corner + 2 * WIDTH + LANES);
        FloatVector sum30 = FloatVector.fromArray(SPECIES, out, corner + 3 * WIDTH);
        FloatVector sum31 = FloatVector.fromArray(SPECIES, out, corner + 3 * WIDTH + LANES);
        for (int start = from * WIDTH; start < to * WIDTH; start += WIDTH) {
            FloatVector right0 = FloatVector.fromArray(SPECIES, right, start + j);
            FloatVector right1 = FloatVector.fromArray(SPECIES, right, start + j + LANES);
            FloatVector left0 = FloatVector.broadcast(SPECIES, left[start + column]);
            sum00 = left0.fma(right0, sum00);
            sum01 = left0.fma(right1, sum01);
            FloatVector left1 = FloatVector.broadcast(SPECIES, left[start + column + 1]);
            sum10 = left1.fma(right0, sum10);
            sum11 = left1.fma(right1, sum11);
            FloatVector left2 = FloatVector.broadcast(SPECIES, left[start + column + 2]);
            sum20 = left2.fma(right0, sum20);
            sum21 = left2.fma(right1, sum21);
            FloatVector left3 = FloatVector.broadcast(SPECIES, left[start + column + 3]);
            sum30 = left3.fma(right0, sum30);
            sum31 = left3.fma(right1, sum31);
        }
        sum00.intoArray(out, corner);
        sum01.intoArray(out, corner + LANES);
        sum10.intoArray(out, corner + WIDTH);
        sum11.intoArray(out, corner + WIDTH + LANES);
        sum20.intoArray(out, corner + 2 * WIDTH);
        sum21.intoArray(out, corner + 2 * WIDTH + LANES);
        sum30.intoArray(out, corner + 3 * WIDTH);
        sum31.intoArray(out, corner + 3 * WIDTH + LANES);
    }
}
