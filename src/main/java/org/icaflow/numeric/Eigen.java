package org.icaflow.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A small symmetric matrix as vectors' diag(values) vectors. A study of covariances decomposes hundreds of thousands, so
 * this is written out with every step along rows: Householder reflections and then implicit QR steps with Wilkinson's
 * shift (Golub and Van Loan, Matrix Computations, 8.3).
 *
 * @param vectors one to a row
 */
public record Eigen(double[] values, Matrix vectors) {
    private static final int MOST_STEPS_A_VALUE = 50;

    public static Eigen of(Matrix symmetric) {
        int size = symmetric.rows();
        double[] values = new double[size];
        double[] beside = new double[size];
        double[][] vectors = reduce(symmetric.copy().values(), values, beside);
        int steps = 0;
        for (int last = size - 1; last > 0; ) {
            int first = last;
            while (first > 0
                    && Math.abs(beside[first - 1])
                            > Math.ulp(1.0) * (Math.abs(values[first - 1]) + Math.abs(values[first]))) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (++steps > MOST_STEPS_A_VALUE * size) {
                throw new ArithmeticException("an eigendecomposition did not converge");
            } else {
                step(values, beside, vectors, first, last);
            }
        }
        return new Eigen(values, new Matrix(size, size, vectors));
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

    /** Chases a bulge down the part between two negligible entries beside the diagonal. */
    private static void step(double[] diagonal, double[] beside, double[][] vectors, int first, int last) {
        double half = (diagonal[last - 1] - diagonal[last]) / (2 * beside[last - 1]);
        double x = diagonal[first]
                - diagonal[last]
                + beside[last - 1] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
        double bulge = beside[first];
        for (int k = first; k < last; k++) {
            double length = Math.sqrt(x * x + bulge * bulge);
            double cosine = length == 0 ? 1 : x / length;
            double sine = length == 0 ? 0 : bulge / length;
            if (k > first) {
                beside[k - 1] = length;
            }
            double turn = (diagonal[k + 1] - diagonal[k]) * sine + 2 * cosine * beside[k];
            diagonal[k] += sine * turn;
            diagonal[k + 1] -= sine * turn;
            beside[k] = cosine * turn - beside[k];
            x = beside[k];
            if (k + 1 < last) {
                bulge = sine * beside[k + 1];
                beside[k + 1] *= cosine;
            }
            rotate(vectors[k], vectors[k + 1], cosine, sine);
        }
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
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -merit.applyAsDouble(values[k])))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
