package org.icaflow.classify;

import java.io.Serializable;
import java.util.Arrays;
import org.icaflow.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** A positive definite matrix as upper' upper. All updates run along rows, which the compiler vectorises. */
record Cholesky(double[][] upper) implements Serializable {
    /** A matrix is singular when earlier columns explain all but this much of a column's variance. */
    private static final double SINGULAR = 1e-10;
    /** So many rows stay in the cache while each earlier row is applied to them. */
    private static final int BLOCK = 16;

    /** Overwrites the symmetric matrix; gives null when it is singular. */
    static @Nullable Cholesky inPlace(double[][] matrix) {
        double[] variances = new double[matrix.length];
        Arrays.setAll(variances, i -> matrix[i][i]);
        for (int first = 0; first < matrix.length; first += BLOCK) {
            int end = Math.min(matrix.length, first + BLOCK);
            for (int pivot = 0; pivot < end; pivot++) {
                if (pivot >= first && !finishRow(matrix[pivot], pivot, variances[pivot])) {
                    return null;
                }
                for (int row = Math.max(first, pivot + 1); row < end; row++) {
                    Vectors.addScaled(matrix[row], -matrix[pivot][row], matrix[pivot], row);
                }
            }
        }
        return new Cholesky(matrix);
    }

    private static boolean finishRow(double[] row, int diagonal, double variance) {
        boolean regular = row[diagonal] > SINGULAR * variance;
        double root = Math.sqrt(row[diagonal]);
        Arrays.fill(row, 0, diagonal, 0);
        for (int i = diagonal; i < row.length; i++) {
            row[i] /= root;
        }
        return regular;
    }

    /** The vector in units where the matrix is the identity. */
    double[] whiten(double[] vector) {
        double[] white = vector.clone();
        for (int i = 0; i < white.length; i++) {
            white[i] /= upper[i][i];
            Vectors.addScaled(white, -white[i], upper[i], i + 1);
        }
        return white;
    }

    /** The inverse matrix times the vector. */
    double[] solve(double[] vector) {
        double[] white = whiten(vector);
        double[] solution = new double[white.length];
        for (int i = white.length - 1; i >= 0; i--) {
            solution[i] = (white[i] - Vectors.dot(upper[i], solution)) / upper[i][i];
        }
        return solution;
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < upper.length; i++) {
            sum += 2 * StrictMath.log(upper[i][i]);
        }
        return sum;
    }
}
