package org.icaflow.science.classify;

import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Target;

/**
 * How a model did for training groups that it was not fitted on. That gives its thresholds, the scale of its scores and
 * its say in the input {@code combined}.
 *
 * @param correlation of its scores with the target, with every class weighing the same
 * @param power of the correlation, that is its weight
 * @param merit by which a penalty is chosen; the higher, the better
 * @param middles what each output is measured from; NaN for a class without rows
 * @param scores outputs by training rows, as the model gave them; empty under a permutation
 */
public record LeftOut(double correlation, int power, double merit, double[] middles, double size, double[][] scores) {
    /** An input that did no better than chance still breaks a tie. */
    private static final double LEAST_CORRELATION = 1e-3;

    private static final int SQUARE = 2;

    /**
     * Below any score, for a class that there was nothing to learn from. */
    private static final double NEVER = -100;

    /**
     * @param target of the training rows
     * @param centred the scores have a mean of zero in the training rows, so their left-out mean is only noise
     */
    public static LeftOut of(double[][] scores, Target target, double[] weights, boolean centred) {
        return target instanceof Target.Classes classes
                ? ofClasses(scores, classes.classOf(), weights, centred)
                : ofNumbers(scores, ((Target.Numbers) target).values(), weights);
    }

    private static LeftOut ofClasses(double[][] scores, int[] classes, double[] weights, boolean centred) {
        double[] totals = new double[scores.length];
        for (int row = 0; row < classes.length; row++) {
            totals[classes[row]] += weights[row];
        }
        int[] present = Indices.where(totals.length, label -> totals[label] > 0);
        double[] middles = Vectors.filled(scores.length, Double.NaN);
        double squares = 0;
        double ofOwnClass = 0;
        for (int label : present) {
            // About the first score, so that a constant has no spread.
            double origin = scores[label][0];
            double[] sums = new double[2 * scores.length];
            for (int row = 0; row < classes.length; row++) {
                double score = scores[label][row] - origin;
                sums[2 * classes[row]] += weights[row] * score;
                sums[2 * classes[row] + 1] += weights[row] * score * score;
            }
            double balanced = 0;
            double plain = 0;
            for (int other : present) {
                balanced += sums[2 * other] / (totals[other] * present.length);
                squares += sums[2 * other + 1] / (totals[other] * present.length);
                plain += sums[2 * other] / classes.length;
            }
            squares -= balanced * balanced;
            ofOwnClass += (sums[2 * label] / totals[label] - balanced) / present.length;
            middles[label] = balanced + (centred ? -plain : origin);
        }
        boolean varies = squares > 0 && present.length > 1;
        double correlation = varies ? ofOwnClass / Math.sqrt(squares * (1 - 1.0 / present.length)) : 0;
        return new LeftOut(correlation, SQUARE, correlation, middles, varies ? Math.sqrt(squares) : 1, scores);
    }

    private static LeftOut ofNumbers(double[][] scores, double[] values, double[] weights) {
        double errors = 0;
        for (int row = 0; row < values.length; row++) {
            errors += weights[row] * (scores[0][row] - values[row]) * (scores[0][row] - values[row]);
        }
        return new LeftOut(Descriptive.correlation(scores[0], values), SQUARE, -errors, new double[2], 1, scores);
    }

    public LeftOut withoutScores() {
        return new LeftOut(correlation, power, merit, middles, size, new double[0][]);
    }

    public LeftOut withPower(int other) {
        return new LeftOut(correlation, other, merit, middles, size, scores);
    }

    /** Outputs by rows, about the thresholds and in units of the size. */
    public double[][] scaled(double[][] byOutput) {
        double[][] scaled = new double[middles.length][byOutput[0].length];
        for (int output = 0; output < scaled.length; output++) {
            for (int row = 0; row < scaled[output].length; row++) {
                scaled[output][row] =
                        Double.isNaN(middles[output]) ? NEVER : (byOutput[output][row] - middles[output]) / size;
            }
        }
        return scaled;
    }

    /** How much its scores count in the input {@code combined}. */
    public double weight() {
        return StrictMath.pow(Math.max(correlation, LEAST_CORRELATION), power);
    }
}
