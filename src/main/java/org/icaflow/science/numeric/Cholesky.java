package org.icaflow.science.numeric;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A positive definite matrix as upper' upper. All updates run along rows, which the compiler vectorises. */
public record Cholesky(double[][] upper) implements Serializable {
    /** A matrix is singular when earlier columns explain all but this much of a column's variance. */
    private static final double SINGULAR = 1e-10;
    /** So many rows stay in the cache while each earlier row is applied to them. */
    private static final int BLOCK = 16;

    /** Overwrites the symmetric matrix; gives null when it is singular. */
    public static @Nullable Cholesky inPlace(double[][] matrix) {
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
    public double[] whiten(double[] vector) {
        double[] white = vector.clone();
        for (int i = 0; i < white.length; i++) {
            white[i] /= upper[i][i];
            Vectors.addScaled(white, -white[i], upper[i], i + 1);
        }
        return white;
    }

    /** The inverse matrix times the vector. */
    public double[] solve(double[] vector) {
        double[] white = whiten(vector);
        double[] solution = new double[white.length];
        for (int i = white.length - 1; i >= 0; i--) {
            solution[i] = (white[i] - Vectors.dot(upper[i], solution)) / upper[i][i];
        }
        return solution;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < upper.length; i++) {
            sum += 2 * StrictMath.log(upper[i][i]);
        }
        return sum;
    }

    /** Overwrites the matrix with the inverse times it. */
    public void solveInPlace(Matrix right) {
        double[][] rows = right.values();
        for (int i = 0; i < rows.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                Vectors.addScaled(rows[i], -upper[earlier][i], rows[earlier], 0);
            }
            Vectors.scale(rows[i], 1 / upper[i][i]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            for (int later = i + 1; later < rows.length; later++) {
                Vectors.addScaled(rows[i], -upper[i][later], rows[later], 0);
            }
            Vectors.scale(rows[i], 1 / upper[i][i]);
        }
    }
}
