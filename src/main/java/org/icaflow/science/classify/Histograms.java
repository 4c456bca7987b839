package org.icaflow.science.classify;

import java.util.Arrays;
import org.icaflow.science.numeric.Vectors;

/**
 * Naive Bayes on ten equal bins over each column's training range.
 *
 * @param logDensities columns by bins by classes
 */
record Histograms(double[] logPriors, double[] lows, double[] highs, double[][][] logDensities)
        implements Discriminant {
    private static final int BINS = 10;

    static Histograms of(Examples examples, Priors priors) {
        int[] sizes = examples.classSizes();
        int columns = examples.values().columns();
        Histograms histograms = new Histograms(
                Arrays.stream(priors.of(sizes)).map(StrictMath::log).toArray(),
                new double[columns],
                new double[columns],
                new double[columns][BINS][sizes.length]);
        for (int column = 0; column < columns; column++) {
            histograms.count(column, examples.values().column(column), examples.classes(), sizes);
        }
        return histograms;
    }

    @Override
    public double[] scores(double[] row) {
        double[] scores = logPriors.clone();
        for (int column = 0; column < row.length; column++) {
            Vectors.addScaled(scores, 1, logDensities[column][bin(column, row[column])], 0);
        }
        return scores;
    }

    /** A constant column keeps equal densities, for it says nothing of the class. */
    private void count(int column, double[] values, int[] classes, int[] sizes) {
        lows[column] = Arrays.stream(values).min().orElse(0);
        highs[column] = Arrays.stream(values).max().orElse(0);
        if (lows[column] == highs[column]) {
            return;
        }
        int[][] counts = new int[BINS][sizes.length];
        for (int row = 0; row < values.length; row++) {
            counts[bin(column, values[row])][classes[row]]++;
        }
        for (int bin = 0; bin < BINS; bin++) {
            for (int label = 0; label < sizes.length; label++) {
                logDensities[column][bin][label] = StrictMath.log((counts[bin][label] + 1.0) / (sizes[label] + BINS));
            }
        }
    }

    private int bin(int column, double value) {
        int fromOne = (int) Math.ceil(BINS * (value - lows[column]) / (highs[column] - lows[column]));
        return Math.max(1, Math.min(BINS, fromOne)) - 1;
    }
}
