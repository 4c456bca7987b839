package org.icaflow.science.select.scatter;

import java.util.Arrays;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.select.Training;

/**
 * The two scatter matrices behind the inter-intra criterion trace(within^-1 between), with the columns scaled to unit
 * variance within the classes, which the criterion does not notice. A column with no such variance is all zeros.
 *
 * @param within columns by columns: the class covariances, weighted by the classes' shares of the rows
 * @param contrasts (classes - 1) by columns; the covariance of the class means is contrasts' contrasts
 */
public record Scatter(double[][] within, double[][] contrasts) {
    /** A column adds nothing when others explain all but this much of its variance. */
    static final double DEPENDENT = 1e-10;

    /** A deviation this small against the mean is only rounding. */
    private static final double CONSTANT = 1e-12;

    /** One column's class means, and the factor that gives it unit variance within the classes. */
    private record Spread(double[] means, double scale) {
        double[] contrasts() {
            double[] contrasts = helmert(means);
            Arrays.setAll(contrasts, k -> contrasts[k] * scale);
            return contrasts;
        }
    }

    public static Scatter of(Training training) {
        int[][] rowsByClass = training.rowsByClass();
        int count = training.columns().count();
        double[][] residuals = new double[count][];
        double[][] contrasts = new double[Math.max(0, rowsByClass.length - 1)][count];
        for (int index = 0; index < count; index++) {
            double[] column = training.columns().column(index);
            Spread spread = spread(column, rowsByClass);
            residuals[index] = residuals(column, rowsByClass, spread);
            double[] own = spread.contrasts();
            for (int k = 0; k < contrasts.length; k++) {
                contrasts[k][index] = own[k];
            }
        }
        return new Scatter(Panels.of(Matrix.of(residuals)).gram().values(), contrasts);
    }

    public static double scoreAlone(double[] column, int[][] rowsByClass) {
        double score = 0;
        for (double contrast : spread(column, rowsByClass).contrasts()) {
            score += contrast * contrast;
        }
        return score;
    }

    int count() {
        return within.length;
    }

    /** The criterion of the columns, by a Cholesky factorisation in their order that skips dependent ones. */
    double score(int[] columns) {
        return Factorisation.of(this, columns, columns.length).score();
    }

    /** A column's squared contrasts over its variance: its gain in a residual scatter, its loss in an inverse one. */
    double ratio(int column) {
        double squares = 0;
        for (double[] contrast : contrasts) {
            squares += contrast[column] * contrast[column];
        }
        return squares / within[column][column];
    }

    private static Spread spread(double[] column, int[][] rowsByClass) {
        double[] means = new double[rowsByClass.length];
        double variance = 0;
        double largestMean = 0;
        for (int label = 0; label < means.length; label++) {
            means[label] = Descriptive.mean(Indices.pick(column, rowsByClass[label]));
            variance += weight(rowsByClass[label], column) * squares(column, rowsByClass[label], means[label]);
            largestMean = Math.max(largestMean, Math.abs(means[label]));
        }
        double deviation = Math.sqrt(variance);
        return new Spread(means, deviation > CONSTANT * largestMean ? 1 / deviation : 0);
    }

    /** Weighted, so that their products sum to the within-class scatter. */
    private static double[] residuals(double[] column, int[][] rowsByClass, Spread spread) {
        double[] residuals = new double[column.length];
        for (int label = 0; label < rowsByClass.length; label++) {
            double factor = Math.sqrt(weight(rowsByClass[label], column)) * spread.scale;
            for (int row : rowsByClass[label]) {
                residuals[row] = (column[row] - spread.means[label]) * factor;
            }
        }
        return residuals;
    }

    /** The class's share of the rows over the divisor of its covariance. */
    private static double weight(int[] members, double[] column) {
        return members.length / (column.length * Math.max(1.0, members.length - 1));
    }

    private static double squares(double[] column, int[] rows, double mean) {
        double sum = 0;
        for (int row : rows) {
            sum += (column[row] - mean) * (column[row] - mean);
        }
        return sum;
    }

    /** Helmert's orthogonal contrasts, scaled so that their squares sum to the sample variance of the means. */
    private static double[] helmert(double[] means) {
        double[] contrasts = new double[Math.max(0, means.length - 1)];
        double sumBefore = 0;
        for (int k = 1; k < means.length; k++) {
            double mean = means[k] - means[0];
            contrasts[k - 1] = (sumBefore - k * mean) / Math.sqrt(k * (k + 1.0) * contrasts.length);
            sumBefore += mean;
        }
        return contrasts;
    }
}
