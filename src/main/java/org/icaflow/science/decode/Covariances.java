package org.icaflow.science.decode;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Gram;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** Covariance matrices, and their upper triangles as vectors. */
public final class Covariances {
    /** Keeps a root finite where every channel is flat. */
    private static final double LEAST_EIGENVALUE = 1e-30;

    private Covariances() {}

    /** Of channels by samples, drawn so far towards the multiple of the identity that has the same trace. */
    public static Matrix of(Matrix samples, double shrinkage) {
        return shrunk(Gram.covariance(samples), shrinkage);
    }

    public static Matrix shrunk(Matrix covariance, double shrinkage) {
        return covariance.scaled(1 - shrinkage).addToDiagonal(shrinkage * Descriptive.mean(covariance.diagonal()));
    }

    public static int entries(int size) {
        return size * (size + 1) / 2;
    }

    /** Row by row, with the entries off the diagonal multiplied by a factor. */
    public static double[] upperTriangle(Matrix symmetric, double factor) {
        double[] entries = new double[entries(symmetric.rows())];
        int at = 0;
        for (int i = 0; i < symmetric.rows(); i++) {
            for (int j = i; j < symmetric.rows(); j++) {
                entries[at++] = symmetric.get(i, j) * (i == j ? 1 : factor);
            }
        }
        return entries;
    }

    /** From the entries of its upper triangle, row by row. */
    public static Matrix fromUpperTriangle(int size, IntToDoubleFunction entry) {
        Matrix symmetric = Matrix.zeros(size, size);
        int at = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                symmetric.set(i, j, entry.applyAsDouble(at++));
                symmetric.set(j, i, symmetric.get(i, j));
            }
        }
        return symmetric;
    }

    public static Matrix inverseRoot(Matrix covariance) {
        return Eigen.of(covariance).map(value -> 1 / Math.sqrt(Math.max(value, LEAST_EIGENVALUE)));
    }

    /** The weighted mean of so many matrices of one shape. */
    public static Matrix mean(int count, IntFunction<Matrix> matrix, IntToDoubleFunction weight) {
        Matrix first = matrix.apply(0);
        Matrix mean = Matrix.zeros(first.rows(), first.columns());
        double total = IntStream.range(0, count).mapToDouble(weight).sum();
        for (int index = 0; index < count; index++) {
            Matrix own = index == 0 ? first : matrix.apply(index);
            for (int row = 0; row < mean.rows(); row++) {
                Vectors.addScaled(mean.row(row), weight.applyAsDouble(index) / total, own.row(row), 0);
            }
        }
        return mean;
    }
}
