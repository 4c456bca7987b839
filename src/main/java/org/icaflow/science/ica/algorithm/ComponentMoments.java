package org.icaflow.science.ica.algorithm;

import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.List;
import org.icaflow.science.ica.Kernels;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * What an iteration needs to know of the components u = W z, from one pass over the white data z. Each block is
 * projected, put through the nonlinearity and summed while it is in the cache, so u is never stored.
 *
 * @param products E[g(u) z'], components by rows of z
 * @param slopes E[g'(u)] of each component
 */
public record ComponentMoments(Matrix products, double[] slopes, double[] logCosh) {

    /** Leaves {@link #logCosh} at zero. */
    public static ComponentMoments of(SampleBlocks white, Matrix weights, Score[] scores) {
        return pass(white, weights, scores, false);
    }

    /** With g = tanh, and E[log cosh u] of each component. */
    public static ComponentMoments withLogCosh(SampleBlocks white, Matrix weights) {
        return pass(white, weights, Score.TANH.repeated(weights.rows()), true);
    }

    /** FastICA's step E[z g(u)] - E[g'(u)] w for each row w (Hyvarinen 1999), not normalised. */
    Matrix step(Matrix weights) {
        Matrix step = products.copy();
        for (int i = 0; i < step.rows(); i++) {
            Vectors.addScaled(step.row(i), -slopes[i], weights.row(i));
        }
        return step;
    }

    private static ComponentMoments pass(SampleBlocks white, Matrix weights, Score[] scores, boolean withLogCosh) {
        return meanOf(
                white.inParts(
                        weights.rows(), (from, to) -> new Sums(white, weights, scores, withLogCosh).over(from, to)),
                white.count());
    }

    static ComponentMoments zeros(int components, int rows) {
        return new ComponentMoments(Matrix.zeros(components, rows), new double[components], new double[components]);
    }

    /** From sums over parts of so many samples. */
    static ComponentMoments meanOf(List<ComponentMoments> parts, int count) {
        int rows = parts.get(0).products.rows();
        ComponentMoments mean = zeros(rows, parts.get(0).products.columns());
        double share = 1.0 / count;
        for (ComponentMoments sums : parts) {
            for (int i = 0; i < rows; i++) {
                Vectors.addScaled(mean.products.row(i), share, sums.products.row(i));
            }
            Vectors.addScaled(mean.slopes, share, sums.slopes);
            Vectors.addScaled(mean.logCosh, share, sums.logCosh);
        }
        return mean;
    }

    /** One task's running sums. */
    private static final class Sums {
        private final Kernels kernels = Kernels.fastest();
        private final SampleBlocks white;
        private final double[][] weights;
        private final Score[] scores;
        private final boolean withLogCosh;
        private final double[][][] u;
        private final double[][] products;
        private final double[][] slopes;
        private final double[] logCosh;

        Sums(SampleBlocks white, Matrix weights, Score[] scores, boolean withLogCosh) {
            this.white = white;
            this.weights = SampleBlocks.wholeTiles(weights);
            this.scores = scores;
            this.withLogCosh = withLogCosh;
            u = new double[this.weights.length / TILE][TILE][BLOCK];
            products = new double[this.weights.length][Kernels.roundUp(white.rows(), TILE) * LANES];
            slopes = new double[scores.length][LANES];
            logCosh = new double[scores.length];
        }

        ComponentMoments over(int from, int to) {
            for (int b = from; b < to; b++) {
                if (scores.length == 1) {
                    addOne(white.blocks()[b]);
                } else {
                    addTiles(white.blocks()[b]);
                }
            }
            int padding = BLOCK - white.filled(to - 1);
            ComponentMoments sums =
                    new ComponentMoments(Matrix.zeros(scores.length, white.rows()), new double[scores.length], logCosh);
            for (int i = 0; i < scores.length; i++) {
                totals(products[i], sums.products.row(i));
                sums.slopes[i] = Kernels.total(slopes[i], 0) - padding * scores[i].slopeAtZero();
            }
            return sums;
        }

        private static void totals(double[] lanes, double[] out) {
            for (int c = 0; c < out.length; c++) {
                out[c] = Kernels.total(lanes, c * LANES);
            }
        }

        /** Deflation has one row at a time, and would waste three quarters of a tile. */
        private void addOne(double[][] block) {
            kernels.combineOne(weights[0], block, u[0][0]);
            applyScore(0, u[0][0]);
            for (int column = 0; column < block.length; column += TILE) {
                kernels.correlateOne(u[0][0], block, column, products[0]);
            }
        }

        private void addTiles(double[][] block) {
            kernels.combineAll(weights, block, u);
            for (int first = 0; first < weights.length; first += TILE) {
                addTile(block, first, u[first / TILE]);
            }
        }

        private void addTile(double[][] block, int first, double[][] tile) {
            for (int row = first; row < Math.min(first + TILE, scores.length); row++) {
                applyScore(row, tile[row - first]);
            }
            double[][] sums = SampleBlocks.tile(products, first);
            for (int column = 0; column < block.length; column += TILE) {
                kernels.correlate(tile, block, column, sums);
            }
        }

        /** log cosh u = |u| - log(1 + |tanh u|), so a block needs one logarithm, of a product below 2^BLOCK. */
        private void applyScore(int row, double[] values) {
            double magnitudes = withLogCosh ? sumOfMagnitudes(values) : 0;
            scores[row].apply(values, slopes[row]);
            if (withLogCosh) {
                logCosh[row] += magnitudes - StrictMath.log(productOfOnePlusMagnitudes(values));
            }
        }

        private static double sumOfMagnitudes(double[] values) {
            double sum = 0;
            for (int t = 0; t < BLOCK; t += 2) {
                sum += Math.abs(values[t]) + Math.abs(values[t + 1]);
            }
            return sum;
        }

        private static double productOfOnePlusMagnitudes(double[] values) {
            double product = 1;
            for (int t = 0; t < BLOCK; t += 2) {
                product *= (1 + Math.abs(values[t])) * (1 + Math.abs(values[t + 1]));
            }
            return product;
        }
    }
}
