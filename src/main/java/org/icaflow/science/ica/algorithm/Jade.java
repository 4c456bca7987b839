package org.icaflow.science.ica.algorithm;

import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;
import static org.icaflow.science.ica.algorithm.JointDiagonalisation.pair;

import java.util.Arrays;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.Kernels;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;

/**
 * JADE (Cardoso and Souloumiac, IEE Proceedings F 140(6), 1993): the joint diagonalisation of the fourth-order cumulant
 * matrices, which are as many as their distinct entries.
 */
public record Jade(Stop stop) implements Separator {
    private static final double SHARE_OF_HEAP = 0.6;
    private static final long MEGABYTE = 1 << 20;
    private static final int BLOCKS_IN_A_STEP = 64;

    /** Refuses an order whose cumulants, which grow with its fourth power, would not fit the heap. */
    public static void checkMemory(int order, long heapBytes) {
        if (bytes(order) <= SHARE_OF_HEAP * heapBytes) {
            return;
        }
        int largest = 1;
        while (bytes(largest + 1) <= SHARE_OF_HEAP * heapBytes) {
            largest++;
        }
        throw new BadInputException("JADE on " + order + " components needs " + (long) (bytes(order) / MEGABYTE)
                + " MB for its cumulants, too much for a heap of " + heapBytes / MEGABYTE + " MB. Set order to "
                + largest + " or less, choose another algorithm, or give Java more memory (JAVA_OPTS=-Xmx...)");
    }

    private static double bytes(int order) {
        double pairs = order * (order + 1.0) / 2;
        return pairs * (pairs + BLOCK) * Double.BYTES;
    }

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        return new JointDiagonalisation(stop).of(new Cumulants(white), white.rows(), checkpoints);
    }

    private record Cumulants(SampleBlocks white) implements JointDiagonalisation.Matrices {
        @Override
        public int count() {
            return pair(white.rows(), 0);
        }

        @Override
        public int steps() {
            return Kernels.roundUp(white.blocks().length, BLOCKS_IN_A_STEP) / BLOCKS_IN_A_STEP;
        }

        @Override
        public void collect(int step, double[][] table) {
            int from = step * BLOCKS_IN_A_STEP;
            addFourthPowers(white, from, Math.min(white.blocks().length, from + BLOCKS_IN_A_STEP), table);
        }

        @Override
        public void finish(double[][] table) {
            toCumulants(white, table);
        }
    }

    /** cum(z_i, z_j, z_k, z_l) at row (i, j) and column (k, l); a column with k != l stands for two matrices. */
    private static void toCumulants(SampleBlocks white, double[][] table) {
        for (int a = 0; a < table.length; a++) {
            for (int b = 0; b <= a; b++) {
                table[a][b] /= white.count();
                table[b][a] = table[a][b];
            }
        }
        int size = white.rows();
        double variance = (white.count() - 1.0) / white.count();
        double gaussian = variance * variance;
        for (int k = 0; k < size; k++) {
            for (int l = 0; l < size; l++) {
                table[pair(k, k)][pair(l, l)] -= gaussian;
                table[pair(k, l)][pair(k, l)] -= k == l ? 2 * gaussian : gaussian / 2;
            }
        }
        for (double[] row : table) {
            for (int k = 0; k < size; k++) {
                for (int l = 0; l < k; l++) {
                    row[pair(k, l)] *= Math.sqrt(2);
                }
            }
        }
    }

    private static void addFourthPowers(SampleBlocks white, int from, int to, double[][] table) {
        double[][] products = new double[Kernels.roundUp(table.length, TILE)][BLOCK];
        for (int b = from; b < to; b++) {
            double[][] block = white.blocks()[b];
            for (int i = 0; i < white.rows(); i++) {
                for (int j = 0; j <= i; j++) {
                    multiply(block[i], block[j], products[pair(i, j)]);
                }
            }
            Parallel.forEach(products.length / TILE, tile -> addBelowDiagonal(products, tile * TILE, table));
        }
    }

    private static void multiply(double[] a, double[] b, double[] out) {
        for (int t = 0; t < BLOCK; t++) {
            out[t] = a[t] * b[t];
        }
    }

    private static void addBelowDiagonal(double[][] products, int first, double[][] table) {
        double[][] left = SampleBlocks.tile(products, first);
        double[][] sums = new double[TILE][TILE * LANES];
        for (int column = 0; column <= first; column += TILE) {
            Kernels.fastest().correlate(left, SampleBlocks.tile(products, column), 0, sums);
            for (int r = 0; r < TILE && first + r < table.length; r++) {
                for (int c = 0; c < TILE && column + c < table.length; c++) {
                    table[first + r][column + c] += Kernels.total(sums[r], c * LANES);
                }
                Arrays.fill(sums[r], 0);
            }
        }
    }
}
