package org.icaflow.stages.table;

/**
 * Centres and scales a column.
 *
 * @param factor one over the sample deviation; 0 for a constant column, which would else be rounding noise writ large
 */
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
        return new ZScore(mean, deviation > ROUNDING * Math.abs(mean) ? 1 / deviation : 0);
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
