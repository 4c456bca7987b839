package org.icaflow.science.ica.algorithm;

import static org.icaflow.science.ica.Kernels.BLOCK;

import java.util.Arrays;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * SOBI (Belouchrani, Abed-Meraim, Cardoso and Moulines, IEEE Trans. Signal Processing 45(2), 1997): the joint
 * diagonalisation of the symmetrised covariances at lags 1, 2, ... AMUSE (Tong et al., 1991) is the case of one lag.
 * They separate sources by their spectra, so the sources may be Gaussian.
 *
 * @param lags null for 100, or a third of the longest run if that is less
 * @param runs the lengths of the unbroken runs of samples
 */
record Sobi(@Nullable Integer lags, int[] runs, Stop stop) implements Separator {
    private static final int USUAL_LAGS = 100;

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        int longest = Arrays.stream(runs).max().orElseThrow();
        int count = lags != null ? lags : Math.max(1, Math.min(USUAL_LAGS, longest / 3));
        BadInputException.require(
                count < longest,
                "a lag of " + Words.count(count, "sample")
                        + " does not fit into the longest unbroken run of samples, which has " + longest
                        + ". Lower lags, use longer segments, or choose an algorithm other than sobi and amuse");
        return new JointDiagonalisation(stop)
                .of(new LaggedCovariances(white, samplesAhead(white), count), white.rows(), checkpoints);
    }

    /** For each time, how many samples of its run follow it. */
    private int[] samplesAhead(SampleBlocks white) {
        int[] ahead = new int[white.blocks().length * BLOCK];
        int time = 0;
        for (int run : runs) {
            for (int left = run - 1; left >= 0; left--) {
                ahead[time++] = left;
            }
        }
        return ahead;
    }

    private record LaggedCovariances(SampleBlocks white, int[] ahead, int count)
            implements JointDiagonalisation.Matrices {
        @Override
        public int steps() {
            return count;
        }

        /** Each matrix is weighted by its own norm, so that lags at which the sources have died away add little noise. */
        @Override
        public void collect(int step, double[][] table) {
            Matrix products = white.products(white.rows(), () -> {
                double[][] later = new double[white.blocks()[0].length][BLOCK];
                return block -> shifted(block, step + 1, later);
            });
            Matrix covariance = products.plus(1, products.transpose()).scaled(0.5 / white.count());
            double norm = Math.sqrt(covariance.dot(covariance));
            for (int i = 0; i < white.rows(); i++) {
                for (int j = 0; j <= i; j++) {
                    table[JointDiagonalisation.pair(i, j)][step] = norm * covariance.get(i, j);
                }
            }
        }

        /** The samples one lag after those of the block, and zeros where that is in another run. */
        private double[][] shifted(int block, int lag, double[][] later) {
            double[][][] blocks = white.blocks();
            int first = block + lag / BLOCK;
            int offset = lag % BLOCK;
            for (int row = 0; row < white.rows() && first < blocks.length; row++) {
                System.arraycopy(blocks[first][row], offset, later[row], 0, BLOCK - offset);
                if (first + 1 < blocks.length) {
                    System.arraycopy(blocks[first + 1][row], 0, later[row], BLOCK - offset, offset);
                }
            }
            for (int t = 0; t < BLOCK; t++) {
                if (ahead[block * BLOCK + t] < lag) {
                    for (double[] row : later) {
                        row[t] = 0;
                    }
                }
            }
            return later;
        }
    }
}
