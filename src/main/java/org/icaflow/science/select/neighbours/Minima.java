package org.icaflow.science.select.neighbours;

import java.util.Arrays;

/**
 * One block's working arrays for {@link NeighbourScreen}, kept from step to step. Each is candidates by rows, and holds
 * the bits of a least squared distance.
 *
 * @param ownFinds what the block's task has just found for its own rows
 * @param otherFinds what it has just found for the rows of another block
 */
record Minima(int[][] toOwnClass, int[][] toOtherClasses, int[][] ownFinds, int[][] otherFinds) {
    static Minima of(RowBlock block, int longestBlock) {
        int candidates = block.values().length;
        return new Minima(
                new int[candidates][block.paddedSize()],
                new int[candidates][block.paddedSize()],
                new int[candidates][block.paddedSize()],
                new int[candidates][longestBlock]);
    }

    /** No neighbour has been seen yet. */
    static void reset(int[][] least, int candidates) {
        for (int i = 0; i < candidates; i++) {
            Arrays.fill(least[i], Integer.MAX_VALUE);
        }
    }
}
