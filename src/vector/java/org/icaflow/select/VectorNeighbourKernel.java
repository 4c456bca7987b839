package org.icaflow.select;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Each lane holds another pair of rows, so the vector width changes no byte. Strips are written out, for registers. */
final class VectorNeighbourKernel extends NeighbourKernel {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    @Override
    void distances(float[] left, int row, float[] right, float factor, float[] tile, int at) {
        for (int j = 0; j < PANEL; j += 2 * LANES) {
            twoVectors(left, row, right, j, factor, tile, at + j);
        }
    }

    private static void twoVectors(float[] left, int row, float[] right, int j, float factor, float[] tile, int at) {
        FloatVector lowGroups = FloatVector.fromArray(FLOATS, right, j);
        FloatVector highGroups = FloatVector.fromArray(FLOATS, right, j + LANES);
        FloatVector low0 = barred(lowGroups, left[row]);
        FloatVector high0 = barred(highGroups, left[row]);
        FloatVector low1 = barred(lowGroups, left[row + 1]);
        FloatVector high1 = barred(highGroups, left[row + 1]);
        FloatVector low2 = barred(lowGroups, left[row + 2]);
        FloatVector high2 = barred(highGroups, left[row + 2]);
        FloatVector low3 = barred(lowGroups, left[row + 3]);
        FloatVector high3 = barred(highGroups, left[row + 3]);
        for (int start = PANEL; start < left.length; start += PANEL) {
            FloatVector low = FloatVector.fromArray(FLOATS, right, start + j);
            FloatVector high = FloatVector.fromArray(FLOATS, right, start + j + LANES);
            FloatVector own0 = FloatVector.broadcast(FLOATS, left[start + row]);
            low0 = plusSquare(low0, low.sub(own0));
            high0 = plusSquare(high0, high.sub(own0));
            FloatVector own1 = FloatVector.broadcast(FLOATS, left[start + row + 1]);
            low1 = plusSquare(low1, low.sub(own1));
            high1 = plusSquare(high1, high.sub(own1));
            FloatVector own2 = FloatVector.broadcast(FLOATS, left[start + row + 2]);
            low2 = plusSquare(low2, low.sub(own2));
            high2 = plusSquare(high2, high.sub(own2));
            FloatVector own3 = FloatVector.broadcast(FLOATS, left[start + row + 3]);
            low3 = plusSquare(low3, low.sub(own3));
            high3 = plusSquare(high3, high.sub(own3));
        }
        FloatVector factors = FloatVector.broadcast(FLOATS, factor);
        FloatVector offsets = FloatVector.broadcast(FLOATS, offset(factor));
        low0.fma(factors, offsets).intoArray(tile, at);
        high0.fma(factors, offsets).intoArray(tile, at + LANES);
        low1.fma(factors, offsets).intoArray(tile, at + BLOCK);
        high1.fma(factors, offsets).intoArray(tile, at + BLOCK + LANES);
        low2.fma(factors, offsets).intoArray(tile, at + 2 * BLOCK);
        high2.fma(factors, offsets).intoArray(tile, at + 2 * BLOCK + LANES);
        low3.fma(factors, offsets).intoArray(tile, at + 3 * BLOCK);
        high3.fma(factors, offsets).intoArray(tile, at + 3 * BLOCK + LANES);
    }

    @Override
    void lower(
            float[] tile, int at, float[] left, int row, float[] right, int from, int[] leftLeast, int[] rightLeast) {
        FloatVector own0 = FloatVector.broadcast(FLOATS, left[row]);
        FloatVector own1 = FloatVector.broadcast(FLOATS, left[row + 1]);
        FloatVector own2 = FloatVector.broadcast(FLOATS, left[row + 2]);
        FloatVector own3 = FloatVector.broadcast(FLOATS, left[row + 3]);
        IntVector least0 = IntVector.broadcast(INTS, leftLeast[row]);
        IntVector least1 = IntVector.broadcast(INTS, leftLeast[row + 1]);
        IntVector least2 = IntVector.broadcast(INTS, leftLeast[row + 2]);
        IntVector least3 = IntVector.broadcast(INTS, leftLeast[row + 3]);
        for (int j = from; j < right.length; j += LANES) {
            FloatVector others = FloatVector.fromArray(FLOATS, right, j);
            IntVector bits0 = bits(tile, at + j, others.sub(own0));
            IntVector bits1 = bits(tile, at + BLOCK + j, others.sub(own1));
            IntVector bits2 = bits(tile, at + 2 * BLOCK + j, others.sub(own2));
            IntVector bits3 = bits(tile, at + 3 * BLOCK + j, others.sub(own3));
            least0 = least0.min(bits0);
            least1 = least1.min(bits1);
            least2 = least2.min(bits2);
            least3 = least3.min(bits3);
            IntVector ofStrip = bits0.min(bits1).min(bits2.min(bits3));
            ofStrip.min(IntVector.fromArray(INTS, rightLeast, j)).intoArray(rightLeast, j);
        }
        leftLeast[row] = least0.reduceLanes(VectorOperators.MIN);
        leftLeast[row + 1] = least1.reduceLanes(VectorOperators.MIN);
        leftLeast[row + 2] = least2.reduceLanes(VectorOperators.MIN);
        leftLeast[row + 3] = least3.reduceLanes(VectorOperators.MIN);
    }

    @Override
    void merge(int[] found, int[] least) {
        for (int j = 0; j < least.length; j += LANES) {
            IntVector.fromArray(INTS, least, j)
                    .min(IntVector.fromArray(INTS, found, j))
                    .intoArray(least, j);
        }
    }

    private static FloatVector barred(FloatVector groups, float own) {
        return FloatVector.zero(FLOATS).blend(Float.POSITIVE_INFINITY, groups.eq(own));
    }

    private static IntVector bits(float[] tile, int at, FloatVector gaps) {
        return plusSquare(FloatVector.fromArray(FLOATS, tile, at), gaps).reinterpretAsInts();
    }

    private static FloatVector plusSquare(FloatVector sums, FloatVector gaps) {
        return gaps.fma(gaps, sums);
    }
}
