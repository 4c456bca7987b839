package org.icaflow.science.outliers;

import static org.icaflow.science.numeric.Panels.WIDTH;

import java.util.Arrays;
import org.icaflow.base.StoredAs;
import org.icaflow.science.select.Ties;

/**
 * What is kept of the distances within classes: their moments, and for each row a histogram of its longer ones. That
 * settles nearly every row once the limit is known, without a second pass over the pairs.
 *
 * @param typical for each class, the distance that sums and bins are taken about
 * @param pairs for each class, how many pairs are apart
 * @param sums for each class, the sum of those distances less the typical one
 * @param squares likewise, the sum of squares
 * @param histograms rows by bins, flat
 */
@StoredAs("DistanceTally")
record DistanceTally(double[] typical, long[] pairs, double[] sums, double[] squares, int[] histograms) {
    // Bins follow a distance's relative excess over the typical one, from 1/64 up to 4 in eight steps to a doubling.
    private static final int BINS = 64;
    private static final int BIN_SHIFT = 49;
    private static final int FIRST_BIN = (int) (Double.doubleToRawLongBits(1.0 / 64) >> BIN_SHIFT);

    static DistanceTally empty(double[] typical, int rows) {
        int classes = typical.length;
        return new DistanceTally(
                typical, new long[classes], new double[classes], new double[classes], new int[rows * BINS]);
    }

    DistanceTally copy() {
        return new DistanceTally(typical, pairs.clone(), sums.clone(), squares.clone(), histograms.clone());
    }

    /** Counts a tile of distances between two panels of rows; of a panel against itself, each pair once. */
    void add(int label, double[] tile, int[] rows, int first, int[] otherRows, int otherFirst) {
        boolean itself = rows[first] == otherRows[otherFirst];
        double inverse = 1 / typical[label];
        int apart = 0;
        double sum = 0;
        double sumOfSquares = 0;
        for (int i = 0; i < WIDTH; i++) {
            for (int j = itself ? i + 1 : 0; j < WIDTH; j++) {
                if (tile[i * WIDTH + j] > 0) {
                    double excess = tile[i * WIDTH + j] - typical[label];
                    apart++;
                    sum += excess;
                    sumOfSquares += excess * excess;
                    int bin = bin(excess * inverse);
                    histograms[rows[first + i] * BINS + bin]++;
                    histograms[otherRows[otherFirst + j] * BINS + bin]++;
                }
            }
        }
        pairs[label] += apart;
        sums[label] += sum;
        squares[label] += sumOfSquares;
    }

    /** What a long distance exceeds, by more than rounding. As in a full matrix, the deviation counts each pair twice. */
    double limit(int label, double sigmas) {
        if (pairs[label] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = sums[label] / pairs[label];
        double variance = 2 * Math.max(0, squares[label] - mean * sums[label]) / (2 * pairs[label] - 1);
        return (typical[label] + mean + sigmas * Math.sqrt(variance)) / Ties.floor(1);
    }

    /** How many of the row's distances are known to exceed the limit. */
    int atLeast(int row, int label, double limit) {
        return countFrom(row, binOf(limit, label) + 1);
    }

    int atMost(int row, int label, double limit) {
        return countFrom(row, binOf(limit, label));
    }

    private int countFrom(int row, int bin) {
        return Arrays.stream(histograms, row * BINS + bin, (row + 1) * BINS).sum();
    }

    private int binOf(double distance, int label) {
        return bin((distance - typical[label]) * (1 / typical[label]));
    }

    /** Never falls as the excess rises. It takes no branch, since the sign is a coin toss. */
    private static int bin(double relativeExcess) {
        int bin = (int) (Double.doubleToRawLongBits(relativeExcess) >> BIN_SHIFT) - FIRST_BIN;
        return Math.min(BINS - 1, bin & ~(bin >> 31));
    }
}
