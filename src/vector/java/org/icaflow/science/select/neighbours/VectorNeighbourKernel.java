package org.icaflow.science.select.neighbours;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Each lane holds another pair of rows, so the vector width changes no byte. Rows are written out one by one: a loop
 * would keep the sums out of registers, and methods this large get no helper inlined, which boxes every vector.
 */
final class VectorNeighbourKernel extends NeighbourKernel {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    @Override
    void distances(float[] left, int row, float[] right, float factor, float[] tile, int at) {
        for (int j = 0; j < PANEL; j += LANES) {
            oneVector(left, row, right, j, factor, tile, at + j);
        }
    }

    private static void oneVector(float[] left, int row, float[] right, int j, float factor, float[] tile, int at) {
        FloatVector groups = FloatVector.fromArray(FLOATS, right, j);
        FloatVector zeros = FloatVector.zero(FLOATS);
        FloatVector sums0 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row]));
        FloatVector sums1 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 1]));
        FloatVector sums2 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 2]));
        FloatVector sums3 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 3]));
        FloatVector sums4 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 4]));
        FloatVector sums5 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 5]));
        FloatVector sums6 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 6]));
        FloatVector sums7 = zeros.blend(Float.POSITIVE_INFINITY, groups.eq(left[row + 7]));
        for (int start = PANEL; start < left.length; start += PANEL) {
            FloatVector others = FloatVector.fromArray(FLOATS, right, start + j);
            FloatVector gaps0 = others.sub(FloatVector.broadcast(FLOATS, left[start + row]));
            sums0 = gaps0.fma(gaps0, sums0);
            FloatVector gaps1 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 1]));
            sums1 = gaps1.fma(gaps1, sums1);
            FloatVector gaps2 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 2]));
            sums2 = gaps2.fma(gaps2, sums2);
            FloatVector gaps3 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 3]));
            sums3 = gaps3.fma(gaps3, sums3);
            FloatVector gaps4 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 4]));
            sums4 = gaps4.fma(gaps4, sums4);
            FloatVector gaps5 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 5]));
            sums5 = gaps5.fma(gaps5, sums5);
            FloatVector gaps6 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 6]));
            sums6 = gaps6.fma(gaps6, sums6);
            FloatVector gaps7 = others.sub(FloatVector.broadcast(FLOATS, left[start + row + 7]));
            sums7 = gaps7.fma(gaps7, sums7);
        }
        FloatVector factors = FloatVector.broadcast(FLOATS, factor);
        FloatVector offsets = FloatVector.broadcast(FLOATS, offset(factor));
        sums0.fma(factors, offsets).intoArray(tile, at);
        sums1.fma(factors, offsets).intoArray(tile, at + BLOCK);
        sums2.fma(factors, offsets).intoArray(tile, at + 2 * BLOCK);
        sums3.fma(factors, offsets).intoArray(tile, at + 3 * BLOCK);
        sums4.fma(factors, offsets).intoArray(tile, at + 4 * BLOCK);
        sums5.fma(factors, offsets).intoArray(tile, at + 5 * BLOCK);
        sums6.fma(factors, offsets).intoArray(tile, at + 6 * BLOCK);
        sums7.fma(factors, offsets).intoArray(tile, at + 7 * BLOCK);
    }

    @Override
    void lower(float[] tile, float[] left, int row, float[] right, int from, int[] leftLeast, int[] rightLeast) {
        for (int i = 0; i < STRIP; i += 4) {
            lowerFour(tile, i * BLOCK, left, row + i, right, from, leftLeast, rightLeast);
        }
    }

    /** With all eight rows, Java 17 can give up inlining before the store, and then boxes a vector in every round. */
    private static void lowerFour(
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
            FloatVector gaps0 = others.sub(own0);
            IntVector bits0 = gaps0.fma(gaps0, FloatVector.fromArray(FLOATS, tile, at + j))
                    .reinterpretAsInts();
            least0 = least0.min(bits0);
            FloatVector gaps1 = others.sub(own1);
            IntVector bits1 = gaps1.fma(gaps1, FloatVector.fromArray(FLOATS, tile, at + j + BLOCK))
                    .reinterpretAsInts();
            least1 = least1.min(bits1);
            FloatVector gaps2 = others.sub(own2);
            IntVector bits2 = gaps2.fma(gaps2, FloatVector.fromArray(FLOATS, tile, at + j + 2 * BLOCK))
                    .reinterpretAsInts();
            least2 = least2.min(bits2);
            FloatVector gaps3 = others.sub(own3);
            IntVector bits3 = gaps3.fma(gaps3, FloatVector.fromArray(FLOATS, tile, at + j + 3 * BLOCK))
                    .reinterpretAsInts();
            least3 = least3.min(bits3);
            IntVector across = bits0.min(bits1).min(bits2.min(bits3));
            IntVector.fromArray(INTS, rightLeast, j).min(across).intoArray(rightLeast, j);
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
}
