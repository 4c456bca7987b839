package org.icaflow.analysis.table;

import org.icaflow.base.StoredAs;

/**
 * Centres and scales a column.
 *
 * @param factor one over the sample deviation; 0 for a constant column, which would else be rounding noise writ large
 */
@StoredAs("ZScore")
public record ZScore(double mean, double factor) {
    private static final double ROUNDING = 1e-12;

    public static ZScore of(double[] column, int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += column[row];
        }
        double mean = sum / rows.length;
        double squares = 0;
        for (int row : rows) {
            squares += (column[row] - mean) * (column[row] - mean);
        }
        double deviation = Math.sqrt(squares / Math.max(1, rows.length - 1));
        return about(mean, deviation);
    }

    /** @param weights of the rows, with a mean of 1 */
    static ZScore weighted(double[] column, int[] rows, double[] weights) {
        double mean = 0;
        for (int i = 0; i < rows.length; i++) {
            mean += weights[i] * column[rows[i]];
        }
        mean /= rows.length;
        double squares = 0;
        for (int i = 0; i < rows.length; i++) {
            squares += weights[i] * (column[rows[i]] - mean) * (column[rows[i]] - mean);
        }
        return about(mean, Math.sqrt(squares / rows.length));
    }

    public static ZScore about(double mean, double deviation) {
        return new ZScore(mean, deviation > ROUNDING * Math.abs(mean) ? 1 / deviation : 0);
    }

    public double variance() {
        return factor == 0 ? 0 : 1 / (factor * factor);
    }

    public double of(double value) {
        return (value - mean) * factor;
    }

    public double[] of(double[] column) {
        double[] scaled = new double[column.length];
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] = of(column[row]);
        }
        return scaled;
    }
}
