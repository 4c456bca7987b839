package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A small symmetric matrix as vectors' diag(values) vectors, by Householder reflections and then {@link QrSteps} (Golub
 * and Van Loan, Matrix Computations, 8.3). {@link MatrixStack} does the same for many at once.
 *
 * @param vectors one to a row
 */
public record Eigen(double[] values, Matrix vectors) {
    public static Eigen of(Matrix symmetric) {
        int size = symmetric.rows();
        QrSteps steps = new QrSteps(size, 1);
        double[][] vectors = reduce(symmetric.copy().values(), steps.diagonal, steps.beside);
        for (int end = steps.begin(); end > 0; end = steps.begin()) {
            for (int k = (int) steps.firsts[0]; k < end; k++) {
                steps.turn(k);
                rotate(vectors[k], vectors[k + 1], steps.cosines[0], steps.sines[0]);
            }
        }
        return new Eigen(steps.diagonal, new Matrix(size, size, vectors));
    }

    /** To tridiagonal form. Gives the rotation, transposed. */
    private static double[][] reduce(double[][] rows, double[] diagonal, double[] beside) {
        int size = rows.length;
        double[] w = new double[size];
        for (int k = 0; k < size; k++) {
            double[] v = rows[k];
            diagonal[k] = v[k];
            Arrays.fill(v, 0, k + 1, 0);
            beside[k] = k + 1 < size ? Tridiagonal.reflect(v, k + 1) : 0;
            Arrays.fill(w, 0);
            for (int i = k + 1; i < size; i++) {
                w[i] = dot(rows[i], v, k + 1);
            }
            Vectors.addScaled(w, -dot(w, v, k + 1) / 2, v, k + 1);
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                double ownV = v[i];
                double ownW = w[i];
                for (int j = k + 1; j < size; j++) {
                    row[j] -= ownV * w[j] + ownW * v[j];
                }
            }
        }
        double[][] rotation = new double[size][size];
        for (int k = size - 1; k >= 0; k--) {
            rotation[k][k] = 1;
            for (int i = k + 1; i < size; i++) {
                Vectors.addScaled(rotation[i], -dot(rotation[i], rows[k], k + 1), rows[k], k + 1);
            }
        }
        return rotation;
    }

    private static double dot(double[] left, double[] right, int from) {
        double sum = 0;
        for (int i = from; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    private static void rotate(double[] upper, double[] lower, double cosine, double sine) {
        for (int i = 0; i < upper.length; i++) {
            double kept = upper[i];
            upper[i] = cosine * kept + sine * lower[i];
            lower[i] = cosine * lower[i] - sine * kept;
        }
    }

    /** The matrix with the same vectors and other values, such as its logarithm. */
    public Matrix map(DoubleUnaryOperator function) {
        Matrix mapped = Matrix.zeros(values.length, values.length);
        for (int k = 0; k < values.length; k++) {
            double value = function.applyAsDouble(values[k]);
            double[] vector = vectors.row(k);
            for (int i = 0; i < vector.length; i++) {
                Vectors.addScaled(mapped.row(i), value * vector[i], vector, 0);
            }
        }
        return mapped;
    }

    /** The places of the values, from the highest merit down. */
    public int[] ranked(DoubleUnaryOperator merit) {
        return Vectors.descending(Arrays.stream(values).map(merit).toArray());
    }
}
