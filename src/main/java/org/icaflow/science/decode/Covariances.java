package org.icaflow.science.decode;

import java.util.Arrays;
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
        return shrink(Gram.covariance(samples), shrinkage);
    }

    /** In place. */
    public static Matrix shrink(Matrix covariance, double shrinkage) {
        double mean = Descriptive.mean(covariance.diagonal());
        Arrays.stream(covariance.values()).forEach(row -> Vectors.scale(row, 1 - shrinkage));
        return covariance.addToDiagonal(shrinkage * mean);
    }

    public static int entries(int size) {
        return size * (size + 1) / 2;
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
