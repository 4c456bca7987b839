package org.icaflow.science.decode;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Vectors;

/** Covariance matrices, and their upper triangles as vectors. */
public final class Covariances {
    /** Keeps the logarithm finite where every channel is flat. */
    private static final double LEAST_EIGENVALUE = 1e-30;

    private Covariances() {}

    /** Of channels by samples, drawn so far towards the multiple of the identity that has the same trace. */
    public static Matrix of(Matrix samples, double shrinkage) {
        return of(samples, shrinkage, new Panels(fillsPanels(samples) ? samples.rows() : 0, samples.columns()));
    }

    /** @param room of the samples' shape, to work in */
    public static Matrix of(Matrix samples, double shrinkage, Panels room) {
        int size = samples.rows();
        Matrix covariance;
        if (fillsPanels(samples)) {
            for (int channel = 0; channel < size; channel++) {
                room.setVector(channel, samples.row(channel), mean(samples.row(channel)));
            }
            covariance = room.gram();
        } else {
            covariance = gram(
                    Arrays.stream(samples.values()).map(Descriptive::centred).toArray(double[][]::new));
        }
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += covariance.get(i, i) / samples.columns();
        }
        for (int i = 0; i < size; i++) {
            Vectors.scale(covariance.row(i), (1 - shrinkage) / samples.columns());
            covariance.row(i)[i] += shrinkage * trace / size;
        }
        return covariance;
    }

    private static boolean fillsPanels(Matrix samples) {
        return samples.rows() > Panels.WIDTH / 2;
    }

    /** In four running sums, about the first value so that a constant has exactly its own mean. */
    private static double mean(double[] values) {
        double origin = values[0];
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = values.length & -4;
        for (int i = 0; i < whole; i += 4) {
            first += values[i] - origin;
            second += values[i + 1] - origin;
            third += values[i + 2] - origin;
            fourth += values[i + 3] - origin;
        }
        for (int i = whole; i < values.length; i++) {
            first += values[i] - origin;
        }
        return origin + ((first + second) + (third + fourth)) / values.length;
    }

    private static Matrix gram(double[][] rows) {
        Matrix gram = Matrix.zeros(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram.set(i, j, Vectors.dot(rows[i], rows[j]));
                gram.set(j, i, gram.get(i, j));
            }
        }
        return gram;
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

    public static Matrix logarithm(Matrix covariance) {
        return Eigen.of(covariance).map(Covariances::logarithm);
    }

    public static double logarithm(double eigenvalue) {
        return StrictMath.log(Math.max(eigenvalue, LEAST_EIGENVALUE));
    }

    static Matrix inverseRoot(Matrix covariance) {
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
