package org.icaflow.science.ica;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** Small steps of linear algebra that the algorithms share. */
public final class Dense {
    private Dense() {}

    /**
     * matrix = left diag(values) right', thin, with the largest value first.
     *
     * @param left rows by values
     * @param right columns by values
     */
    public record Singular(Matrix left, double[] values, Matrix right) {
        public static Singular of(Matrix matrix) {
            var svd = DecompositionFactory_DDRM.svd(matrix.rows(), matrix.columns(), true, true, true);
            if (!svd.decompose(matrix.toEjml())) {
                throw new ArithmeticException("a singular value decomposition did not converge");
            }
            DMatrixRMaj left = svd.getU(null, false);
            DMatrixRMaj diagonal = svd.getW(null);
            DMatrixRMaj right = svd.getV(null, false);
            SingularOps_DDRM.descendingOrder(left, false, diagonal, right, false);
            double[] values = new double[diagonal.numRows];
            for (int i = 0; i < values.length; i++) {
                values[i] = diagonal.get(i, i);
            }
            return new Singular(Matrix.fromEjml(left), values, Matrix.fromEjml(right));
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The sum of the products of all entries. */
    public static double dot(Matrix a, Matrix b) {
        double sum = 0;
        for (int i = 0; i < a.rows(); i++) {
            sum += dot(a.row(i), b.row(i));
        }
        return sum;
    }

    public static void addScaled(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** a + factor b. */
    public static Matrix plus(Matrix a, double factor, Matrix b) {
        Matrix sum = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            addScaled(sum.row(i), factor, b.row(i));
        }
        return sum;
    }

    public static Matrix scaled(Matrix matrix, double factor) {
        return plus(Matrix.zeros(matrix.rows(), matrix.columns()), factor, matrix);
    }

    public static double[] unit(double[] vector) {
        return Vectors.scaled(vector, 1 / Math.sqrt(dot(vector, vector)));
    }

    public static double largestMagnitude(Matrix matrix) {
        double largest = 0;
        for (double[] row : matrix.values()) {
            largest = Math.max(largest, Math.abs(row[Vectors.indexOfLargestMagnitude(row)]));
        }
        return largest;
    }

    /** The indices from the largest value to the smallest, the earlier first on a tie. */
    public static int[] descending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static Matrix pseudoInverse(Matrix matrix) {
        DMatrixRMaj inverse = new DMatrixRMaj(matrix.columns(), matrix.rows());
        CommonOps_DDRM.pinv(matrix.toEjml(), inverse);
        return Matrix.fromEjml(inverse);
    }

    /** Uniform over the orthogonal matrices. */
    public static Matrix randomRotation(int size, Seed seed) {
        Random random = seed.random();
        Matrix gaussian = Matrix.zeros(size, size);
        for (double[] row : gaussian.values()) {
            for (int j = 0; j < size; j++) {
                row[j] = random.nextGaussian();
            }
        }
        return Orthogonaliser.nearest(gaussian);
    }
}
