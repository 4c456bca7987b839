package org.icaflow.science.order;

import java.util.Arrays;
import org.icaflow.science.numeric.Correlation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** The correlations, plain or of ranks, that the estimators share. */
final class Correlations {
    private Correlations() {}

    /** Rows whose products are their correlations. */
    static Matrix prepared(Matrix signals, Estimate.Coefficient kind) {
        return Matrix.of(Arrays.stream(signals.values())
                .map(signal -> standardised(kind == Estimate.Coefficient.SPEARMAN ? ranks(signal) : signal))
                .toArray(double[][]::new));
    }

    /** Rows of the first by rows of the second, both prepared. */
    static Matrix absoluteCorrelations(Matrix first, Matrix second) {
        Matrix correlations = Matrix.zeros(first.rows(), second.rows());
        for (int i = 0; i < first.rows(); i++) {
            for (int j = 0; j < second.rows(); j++) {
                correlations.set(i, j, Math.abs(Vectors.dot(first.row(i), second.row(j))));
            }
        }
        return correlations;
    }

    /** From 0; equal values share the mean of their ranks. */
    static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] rankAt = new double[values.length];
        int from = 0;
        while (from < sorted.length) {
            int to = from + 1;
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            Arrays.fill(rankAt, from, to, (from + to - 1) / 2.0);
            from = to;
        }
        double[] ranks = new double[values.length];
        Arrays.setAll(ranks, t -> rankAt[Arrays.binarySearch(sorted, values[t])]);
        return ranks;
    }

    /** Centred and of unit length. */
    static double[] standardised(double[] signal) {
        return Vectors.unit(Correlation.centred(signal));
    }
}
