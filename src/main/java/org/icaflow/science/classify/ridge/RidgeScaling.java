package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** How ridge sees a row: centred and scaled by the training rows. */
record RidgeScaling(double[] means, double[] factors, boolean[] clipped) {
    /** In standard deviations. An artefact then cannot outvote the other columns. */
    private static final double CLIP = 5;

    private static final double ROUNDING = 1e-12;

    /** @param sharesScale the columns, such as tangent coordinates, that get one scale between them */
    static RidgeScaling of(Matrix rows, double[] weights, IntPredicate sharesScale) {
        int count = rows.columns();
        double[] plainMeans = Descriptive.mean(rows);
        double[] means = Descriptive.mean(rows, weights);
        double[] variances = new double[count];
        for (double[] row : rows.values()) {
            addSquares(variances, row, plainMeans);
        }
        Vectors.scale(variances, 1.0 / rows.rows());
        double shared = Arrays.stream(Indices.where(count, sharesScale))
                .mapToDouble(column -> variances[column])
                .average()
                .orElse(0);
        double[] factors = new double[count];
        boolean[] clipped = new boolean[count];
        for (int column = 0; column < count; column++) {
            clipped[column] = !sharesScale.test(column);
            double deviation = Math.sqrt(clipped[column] ? variances[column] : shared);
            factors[column] = deviation > ROUNDING * Math.abs(means[column]) ? 1 / deviation : 0;
        }
        return new RidgeScaling(means, factors, clipped);
    }

    private static void addSquares(double[] sums, double[] row, double[] means) {
        for (int column = 0; column < sums.length; column++) {
            sums[column] += (row[column] - means[column]) * (row[column] - means[column]);
        }
    }

    /** The row times a weight, with a last column that stands for the intercept. */
    double[] of(double[] row, double weight) {
        double[] scaled = new double[row.length + 1];
        for (int column = 0; column < row.length; column++) {
            double value = (row[column] - means[column]) * factors[column];
            scaled[column] = weight * (clipped[column] && Math.abs(value) > CLIP ? Math.copySign(CLIP, value) : value);
        }
        scaled[row.length] = weight * RidgeSystem.INTERCEPT;
        return scaled;
    }
}
