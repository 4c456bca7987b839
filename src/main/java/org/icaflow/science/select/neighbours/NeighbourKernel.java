package org.icaflow.science.select.neighbours;

/**
 * The inner loops of {@link NeighbourScreen}, on a strip of eight rows against a block of rows. Floats of one sign order
 * by size as their bits do, and a minimum of integers is much quicker than one of floats.
 */
class NeighbourKernel {
    static final int STRIP = 8;
    /** Rows are interleaved in panels of this many: the widest vector. */
    static final int PANEL = 16;

    /** The most rows in a block. A tile, of a strip's distances to a block, stays in the first-level cache. */
    static final int BLOCK = 768;

    /**
     * Writes squared distances from a strip to a panel, times a factor, less the least normal float if that is negative.
     * Rows of one group are infinitely far apart.
     *
     * @param left a panel, as its rows' groups and then their values a column at a time
     * @param row where the strip starts in the left panel
     * @param at where the first distance goes in the tile
     */
    void distances(float[] left, int row, float[] right, float factor, float[] tile, int at) {
        float offset = offset(factor);
        for (int i = 0; i < STRIP; i++) {
            for (int j = 0; j < PANEL; j += 2) {
                float first = left[row + i] == right[j] ? Float.POSITIVE_INFINITY : 0;
                float second = left[row + i] == right[j + 1] ? Float.POSITIVE_INFINITY : 0;
                for (int start = PANEL; start < left.length; start += PANEL) {
                    first = plusSquare(first, right[start + j] - left[start + row + i]);
                    second = plusSquare(second, right[start + j + 1] - left[start + row + i]);
                }
                tile[at + i * BLOCK + j] = Math.fma(first, factor, offset);
                tile[at + i * BLOCK + j + 1] = Math.fma(second, factor, offset);
            }
        }
    }

    /**
     * Adds one column's squared gaps to a strip's distances, and lowers each row's least bits on both sides.
     *
     * @param left the column's values in the strip's block, where the strip starts at the row
     * @param from the first row of the right block to look at, a multiple of the panel
     */
    void lower(float[] tile, float[] left, int row, float[] right, int from, int[] leftLeast, int[] rightLeast) {
        for (int i = 0; i < STRIP; i++) {
            int least = leftLeast[row + i];
            for (int j = from; j < right.length; j++) {
                int bits = Float.floatToRawIntBits(plusSquare(tile[i * BLOCK + j], right[j] - left[row + i]));
                least = Math.min(least, bits);
                rightLeast[j] = Math.min(rightLeast[j], bits);
            }
            leftLeast[row + i] = least;
        }
    }

    /** Lowers each of the least bits to what was found. */
    void merge(int[] found, int[] least) {
        for (int j = 0; j < least.length; j++) {
            least[j] = Math.min(least[j], found[j]);
        }
    }

    static float offset(float factor) {
        return factor < 0 ? -Float.MIN_NORMAL : 0;
    }

    private static float plusSquare(float sum, float gap) {
        return Math.fma(gap, gap, sum);
    }
}
