package org.icaflow.science.classify;

import java.io.Serializable;
import java.util.Arrays;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * Turns scores into probabilities by a softmax, whose slope is the likeliest for left-out training groups (temperature
 * scaling). The classes are taken to be equally likely beforehand, and the order of the scores is kept.
 */
public record TemperatureScaling(double slope) implements Serializable {
    private static final double LEAST_SLOPE = 1e-3;
    private static final double GREATEST_SLOPE = 1e3;
    private static final int HALVINGS = 30;

    /**
     * @param leftOut rows by classes
     * @param groups how many were left out. As in Platt's method, a few cannot show a class to be certain; the rows of
     *     a group count as something between one observation and as many as they are.
     */
    public static TemperatureScaling of(Matrix leftOut, int[] classes, double[] weights, int groups) {
        double[] totals = new double[leftOut.columns()];
        for (int row = 0; row < classes.length; row++) {
            totals[classes[row]] += weights[row];
        }
        int[] present = Indices.where(totals.length, label -> totals[label] > 0);
        double doubt = 1.0 / (Math.sqrt((double) classes.length * groups) + present.length);
        double low = LEAST_SLOPE;
        double high = GREATEST_SLOPE;
        for (int halving = 0; halving < HALVINGS; halving++) {
            TemperatureScaling tried = new TemperatureScaling(Math.sqrt(low * high));
            double gradient = 0;
            for (int row = 0; row < classes.length; row++) {
                double[] probabilities = tried.probabilities(leftOut.row(row));
                for (int label : present) {
                    double wanted = doubt + (label == classes[row] ? 1 - doubt * present.length : 0);
                    gradient += weights[row]
                            / totals[classes[row]]
                            * (wanted - probabilities[label])
                            * leftOut.get(row, label);
                }
            }
            low = gradient > 0 ? tried.slope : low;
            high = gradient > 0 ? high : tried.slope;
        }
        return new TemperatureScaling(low);
    }

    public double[] probabilities(double[] scores) {
        return Vectors.softmax(Vectors.scaled(scores, slope));
    }

    /** Rows by classes. */
    public Matrix probabilities(Matrix scores) {
        return new Matrix(
                scores.rows(),
                scores.columns(),
                Arrays.stream(scores.values()).map(this::probabilities).toArray(double[][]::new));
    }
}
