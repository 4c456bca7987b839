package org.icaflow.science.classify;

import java.io.Serializable;
import java.util.Arrays;
import org.icaflow.science.numeric.Indices;

/**
 * How well a classifier's scores did for training groups that it was not fitted on, with every class weighing the same.
 *
 * @param correlation of the scores with the true classes
 * @param middles each class's mean score, which is its threshold; NaN for a class without rows
 * @param size the root mean square of the scores about the middles
 */
public record LeftOutCorrelation(double correlation, double[] middles, double size) implements Serializable {
    /** An input that did no better than chance still breaks a tie. */
    private static final double LEAST_CORRELATION = 1e-3;

    /** Below any score, for a class that there was nothing to learn from. */
    private static final double NEVER = -100;

    /**
     * @param scores for each class, those of all rows; anything for a class without rows
     * @param weights of the rows
     */
    public static LeftOutCorrelation of(double[][] scores, int[] classes, double[] weights) {
        int[] ends = endsOfRuns(classes);
        double[] totals = new double[scores.length];
        int row = 0;
        for (int end : ends) {
            double total = 0;
            for (; row < end; row++) {
                total += weights[row];
            }
            totals[classes[end - 1]] += total;
        }
        int present = Indices.where(totals.length, label -> totals[label] > 0).length;
        double[] middles = new double[scores.length];
        double squares = 0;
        double ofOwnClass = 0;
        for (int label = 0; label < scores.length; label++) {
            if (totals[label] == 0) {
                middles[label] = Double.NaN;
                continue;
            }
            // About the first score, so that a constant has no spread.
            double origin = scores[label][0];
            double mean = 0;
            int from = 0;
            for (int end : ends) {
                double sum = 0;
                double square = 0;
                for (int i = from; i < end; i++) {
                    double score = scores[label][i] - origin;
                    sum += weights[i] * score;
                    square += weights[i] * score * score;
                }
                double balance = 1 / (totals[classes[from]] * present);
                mean += balance * sum;
                squares += balance * square;
                ofOwnClass += classes[from] == label ? balance * sum : 0;
                from = end;
            }
            squares -= mean * mean;
            ofOwnClass -= mean / present;
            middles[label] = origin + mean;
        }
        boolean varies = squares > 0 && present > 1;
        return new LeftOutCorrelation(
                varies ? ofOwnClass / Math.sqrt(squares * (1 - 1.0 / present)) : 0,
                middles,
                varies ? Math.sqrt(squares) : 1);
    }

    /** Rows mostly come in long runs of one class, within which sums stay in registers. */
    private static int[] endsOfRuns(int[] classes) {
        int[] ends = new int[classes.length];
        int count = 0;
        for (int row = 1; row <= classes.length; row++) {
            if (row == classes.length || classes[row] != classes[row - 1]) {
                ends[count++] = row;
            }
        }
        return Arrays.copyOf(ends, count);
    }

    /** A row's score for each class, about the threshold and in units of the size. */
    public double[] scaled(double[] scores) {
        double[] scaled = new double[scores.length];
        Arrays.setAll(scaled, label -> Double.isNaN(middles[label]) ? NEVER : (scores[label] - middles[label]) / size);
        return scaled;
    }

    /** How much these scores count in the input {@code combined}. */
    public static double weight(double correlation) {
        double counted = Math.max(correlation, LEAST_CORRELATION);
        return counted * counted;
    }
}
