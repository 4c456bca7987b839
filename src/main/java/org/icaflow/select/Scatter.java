package org.icaflow.select;

import java.util.Arrays;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Panels;

/**
 * The two scatter matrices behind the inter-intra criterion trace(within^-1 between), with the columns scaled to unit
 * variance within the classes, which the criterion does not notice. A column with no such variance is all zeros.
 *
 * @param within columns by columns: the class covariances, weighted by the classes' shares of the rows
 * @param contrasts (classes - 1) by columns; the covariance of the class means is contrasts' contrasts
 */
record Scatter(double[][] within, double[][] contrasts) {
    /** A column adds nothing when others explain all but this much of its variance. */
    static final double DEPENDENT = 1e-10;

    /** A deviation this small against the mean is only rounding. */
    private static final double CONSTANT = 1e-12;

    static Scatter of(Training training) {
        int[][] rowsByClass = training.rowsByClass();
        int count = training.columns().count();
        Matrix residuals = Matrix.zeros(count, training.rows());
        double[][] contrasts = new double[Math.max(0, rowsByClass.length - 1)][count];
        for (int index = 0; index < count; index++) {
            double[] standard = standardise(training.columns().column(index), rowsByClass, residuals.row(index));
            for (int k = 0; k < contrasts.length; k++) {
                contrasts[k][index] = standard[k];
            }
        }
        return new Scatter(Panels.of(residuals).gram().values(), contrasts);
    }

    static double scoreAlone(double[] column, int[][] rowsByClass) {
        double score = 0;
        for (double contrast : standardise(column, rowsByClass, new double[column.length])) {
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

    /** Gives one column's contrasts, and fills in residuals whose products sum to the within-class scatter. */
    private static double[] standardise(double[] column, int[][] rowsByClass, double[] residuals) {
        double[] means = new double[rowsByClass.length];
        double variance = 0;
        for (int label = 0; label < means.length; label++) {
            int[] members = rowsByClass[label];
            means[label] = mean(column, members);
            double weight = Math.sqrt(members.length / (column.length * Math.max(1.0, members.length - 1)));
            for (int row : members) {
                residuals[row] = (column[row] - means[label]) * weight;
                variance += residuals[row] * residuals[row];
            }
        }
        double deviation = Math.sqrt(variance);
        boolean varies = Arrays.stream(means).allMatch(mean -> deviation > CONSTANT * Math.abs(mean));
        double scale = varies && deviation > 0 ? 1 / deviation : 0;
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] *= scale;
        }
        return Arrays.stream(helmert(means)).map(contrast -> contrast * scale).toArray();
    }

    /** Summed about the first value, so that a constant is its own mean exactly. */
    private static double mean(double[] column, int[] rows) {
        double origin = column[rows[0]];
        double sum = 0;
        for (int row : rows) {
            sum += column[row] - origin;
        }
        return origin + sum / rows.length;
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
