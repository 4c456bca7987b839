package org.icaflow.science.order;

import java.util.Arrays;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** The correlations, plain or of ranks, that the estimators share. */
final class Correlations {
    private Correlations() {}

    /** Rows whose products are their correlations. */
    static Matrix prepared(Matrix signals, Estimate.Coefficient kind) {
        return Matrix.of(Arrays.stream(signals.values())
                .map(signal -> standardised(kind == Estimate.Coefficient.SPEARMAN ? Descriptive.ranks(signal) : signal))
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

    /** Centred and of unit length. */
    static double[] standardised(double[] signal) {
        return Vectors.unit(Descriptive.centred(signal));
    }
}
