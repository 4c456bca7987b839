package org.icaflow.science.ica;

import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;

/**
 * Centred signals, cut into blocks of samples that fit the cache.
 *
 * @param blocks blocks by rows by samples; zeros fill the last block, and the rows up to a whole tile
 */
public record SampleBlocks(int rows, int count, double[][][] blocks) {
    /** Multiplications that are worth a task of their own. */
    private static final long WORK_OF_A_TASK = 10_000_000;

    private static final int MOST_TASKS = 16;

    /** Work on the blocks from one index up to another. */
    @FunctionalInterface
    public interface Part<T> {
        T over(int from, int to);
    }

    public static SampleBlocks centred(Matrix signals, double[] means) {
        SampleBlocks samples = empty(signals.rows(), signals.columns());
        samples.inParts(signals.rows(), (from, to) -> {
            for (int b = from; b < to; b++) {
                samples.blocks[b] = Matrix.zeros(Kernels.roundUp(signals.rows(), TILE), BLOCK)
                        .values();
                for (int row = 0; row < signals.rows(); row++) {
                    subtract(signals.row(row), b * BLOCK, samples.filled(b), means[row], samples.blocks[b][row]);
                }
            }
            return to;
        });
        return samples;
    }

    private static void subtract(double[] signal, int from, int count, double mean, double[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = signal[from + t] - mean;
        }
    }

    private static SampleBlocks empty(int rows, int count) {
        return new SampleBlocks(rows, count, new double[Kernels.roundUp(count, BLOCK) / BLOCK][][]);
    }

    /** How many samples of the block are real. */
    public int filled(int block) {
        return Math.min(BLOCK, count - block * BLOCK);
    }

    /** The weights times these signals. */
    public SampleBlocks combined(Matrix weights) {
        double[][] tiles = wholeTiles(weights);
        SampleBlocks product = empty(weights.rows(), count);
        inParts(weights.rows(), (from, to) -> {
            for (int b = from; b < to; b++) {
                product.blocks[b] = Matrix.zeros(tiles.length, BLOCK).values();
                for (int first = 0; first < tiles.length; first += TILE) {
                    Kernels.fastest().combine(tiles, first, blocks[b], BLOCK, tile(product.blocks[b], first));
                }
            }
            return to;
        });
        return product;
    }

    /** With divisor count - 1. */
    public Matrix covariance() {
        Matrix covariance = Matrix.zeros(rows, rows);
        for (double[][] sums : inParts(rows, this::sumsOfProducts)) {
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j <= i; j++) {
                    covariance.row(i)[j] += Kernels.total(sums[i], j * LANES) / (count - 1);
                    covariance.set(j, i, covariance.get(i, j));
                }
            }
        }
        return covariance;
    }

    private double[][] sumsOfProducts(int from, int to) {
        int padded = Kernels.roundUp(rows, TILE);
        double[][] sums = new double[padded][padded * LANES];
        for (int b = from; b < to; b++) {
            for (int i = 0; i < padded; i += TILE) {
                double[][] left = tile(blocks[b], i);
                double[][] sumsOfTile = tile(sums, i);
                for (int j = 0; j <= i; j += TILE) {
                    Kernels.fastest().correlate(left, blocks[b], j, sumsOfTile);
                }
            }
        }
        return sums;
    }

    /**
     * The sums over the samples of other rows times these: the other rows by these rows.
     *
     * @param others makes, for one task, a function from a block's index to the other rows there, in whole tiles
     */
    public Matrix products(int otherRows, Supplier<IntFunction<double[][]>> others) {
        Matrix products = Matrix.zeros(otherRows, rows);
        for (double[][] sums : inParts(otherRows, (from, to) -> sumsOfProducts(otherRows, others.get(), from, to))) {
            for (int i = 0; i < otherRows; i++) {
                for (int j = 0; j < rows; j++) {
                    products.row(i)[j] += Kernels.total(sums[i], j * LANES);
                }
            }
        }
        return products;
    }

    private double[][] sumsOfProducts(int otherRows, IntFunction<double[][]> others, int from, int to) {
        double[][] sums = new double[Kernels.roundUp(otherRows, TILE)][Kernels.roundUp(rows, TILE) * LANES];
        for (int b = from; b < to; b++) {
            double[][] other = others.apply(b);
            for (int i = 0; i < sums.length; i += TILE) {
                double[][] left = tile(other, i);
                double[][] sumsOfTile = tile(sums, i);
                for (int j = 0; j < rows; j += TILE) {
                    Kernels.fastest().correlate(left, blocks[b], j, sumsOfTile);
                }
            }
        }
        return sums;
    }

    public Matrix toMatrix() {
        Matrix matrix = Matrix.zeros(rows, count);
        for (int b = 0; b < blocks.length; b++) {
            for (int row = 0; row < rows; row++) {
                System.arraycopy(blocks[b][row], 0, matrix.row(row), b * BLOCK, filled(b));
            }
        }
        return matrix;
    }

    /** Cuts a pass that makes so many rows into parts, by its size alone, and gives their results in order. */
    public <T> List<T> inParts(int madeRows, Part<T> part) {
        long work = (long) Kernels.roundUp(madeRows, TILE) * rows * count;
        int tasks = (int) Math.min(Math.min(MOST_TASKS, blocks.length), work / WORK_OF_A_TASK);
        if (tasks <= 1) {
            return List.of(part.over(0, blocks.length));
        }
        return Parallel.map(tasks, task -> part.over(task * blocks.length / tasks, (task + 1) * blocks.length / tasks));
    }

    /** The matrix's own rows, then rows of zeros up to a whole tile. */
    public static double[][] wholeTiles(Matrix matrix) {
        double[][] rows = Arrays.copyOf(matrix.values(), Kernels.roundUp(matrix.rows(), TILE));
        Arrays.fill(rows, matrix.rows(), rows.length, new double[matrix.columns()]);
        return rows;
    }

    public static double[][] tile(double[][] rows, int first) {
        return new double[][] {rows[first], rows[first + 1], rows[first + 2], rows[first + 3]};
    }
}
