package org.icaflow.science.numeric;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A positive definite matrix as upper' upper. Large ones are worked on in tiles, on all threads. */
public record Cholesky(double[][] upper) implements Serializable {
    /** A matrix is singular when earlier columns explain all but this much of a column's variance. */
    private static final double SINGULAR = 1e-10;

    private static final int LEAST_IN_TILES = 4 * Panels.WIDTH;

    /** Overwrites the symmetric matrix; gives null when it is singular. */
    public static @Nullable Cholesky inPlace(double[][] matrix) {
        boolean regular = matrix.length < LEAST_IN_TILES
                ? factorByRows(matrix, Matrix.of(matrix).diagonal())
                : TiledCholesky.factor(matrix);
        return regular ? new Cholesky(matrix) : null;
    }

    static boolean factorByRows(double[][] matrix, double[] variances) {
        for (int pivot = 0; pivot < matrix.length; pivot++) {
            if (!finishRow(matrix[pivot], pivot, variances[pivot])) {
                return false;
            }
            for (int row = pivot + 1; row < matrix.length; row++) {
                Vectors.addScaled(matrix[row], -matrix[pivot][row], matrix[pivot], row);
            }
        }
        return true;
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
            solution[i] = (white[i] - Vectors.dot(upper[i], solution, i + 1, white.length)) / upper[i][i];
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

    /** The inverse of upper, which is upper triangular too. */
    public Matrix inverseFactor() {
        Matrix identity = Matrix.identity(upper.length);
        if (upper.length < LEAST_IN_TILES) {
            return identity.mapRows(this::whiten);
        }
        TiledCholesky.ofFactor(upper).solveInPlace(identity, true, false);
        return identity.transpose();
    }

    public Matrix inverse() {
        Matrix inverse = Matrix.identity(upper.length);
        if (upper.length < LEAST_IN_TILES) {
            solveInPlace(inverse);
        } else {
            TiledCholesky.ofFactor(upper).solveInPlace(inverse, true, true);
        }
        for (int i = 0; i < upper.length; i++) {
            for (int j = 0; j < i; j++) {
                inverse.set(j, i, inverse.get(i, j));
            }
        }
        return inverse;
    }

    /** Overwrites the matrix with the inverse times it. Each column is a right-hand side. */
    public void solveInPlace(Matrix right) {
        if (upper.length >= LEAST_IN_TILES && right.columns() >= Panels.WIDTH / 2) {
            TiledCholesky.ofFactor(upper).solveInPlace(right, false, true);
            return;
        }
        double[][] rows = right.values();
        for (int i = 0; i < rows.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                Vectors.addScaled(rows[i], -upper[earlier][i], rows[earlier]);
            }
            Vectors.scale(rows[i], 1 / upper[i][i]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            for (int later = i + 1; later < rows.length; later++) {
                Vectors.addScaled(rows[i], -upper[i][later], rows[later]);
            }
            Vectors.scale(rows[i], 1 / upper[i][i]);
        }
    }
}
