package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A small symmetric matrix as vectors' diag(values) vectors.
 *
 * @param vectors one to a row
 */
public record Eigen(double[] values, Matrix vectors) {
    public static Eigen of(Matrix symmetric) {
        int size = symmetric.rows();
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (size > 0 && !eigen.decompose(symmetric.toEjml())) {
            throw new ArithmeticException("an eigendecomposition did not converge");
        }
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        Arrays.setAll(values, k -> eigen.getEigenvalue(k).real);
        Arrays.setAll(vectors, k -> eigen.getEigenVector(k).data);
        return new Eigen(values, Matrix.of(vectors));
    }

    /** The matrix with the same vectors and other values, such as its logarithm. */
    public Matrix map(DoubleUnaryOperator function) {
        Matrix mapped = Matrix.zeros(values.length, values.length);
        for (int k = 0; k < values.length; k++) {
            double value = function.applyAsDouble(values[k]);
            double[] vector = vectors.row(k);
            for (int i = 0; i < vector.length; i++) {
                Vectors.addScaled(mapped.row(i), value * vector[i], vector);
            }
        }
        return mapped;
    }

    /** The places of the values, from the highest merit down. */
    public int[] ranked(DoubleUnaryOperator merit) {
        return Vectors.descending(Arrays.stream(values).map(merit).toArray());
    }
}
