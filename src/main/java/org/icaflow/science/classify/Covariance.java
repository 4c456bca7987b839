package org.icaflow.science.classify;

import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** A covariance held as weighted residuals, rows by columns. The matrix is formed only where that pays. */
final class Covariance {
    /** Tried in turn on a singular covariance. Less than the first would drown in rounding. */
    private static final double[] MENDING_AMOUNTS = {1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1};

    private static final int ROWS_PER_TASK = 128;

    /** The factor of a shrunk covariance, and the shrinkage, which is above what was asked where that was singular. */
    record Shrunk(Cholesky factor, double amount) {}

    private final double[][] residuals;
    private final int size;
    private final double trace;
    private @Nullable Matrix matrix;

    Covariance(double[][] residuals, int size) {
        this.residuals = residuals;
        this.size = size;
        double squares = 0;
        for (double[] residual : residuals) {
            squares += Vectors.dot(residual, residual);
        }
        trace = squares;
    }

    int size() {
        return size;
    }

    boolean isZero() {
        return trace == 0;
    }

    /** The variance that shrinking draws towards. Where nothing varies, any will do. */
    double meanVariance() {
        return isZero() ? 1 : trace / size;
    }

    double[] times(double[] vector) {
        double[] product = new double[size];
        double[][] rows = isTall() ? matrix().values() : residuals;
        int tasks = (rows.length + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
        for (double[] part : Parallel.map(tasks, task -> times(vector, rows, task * ROWS_PER_TASK))) {
            Vectors.addScaled(product, 1, part, 0);
        }
        return product;
    }

    private double[] times(double[] vector, double[][] rows, int firstRow) {
        double[] part = new double[size];
        for (int row = firstRow; row < Math.min(rows.length, firstRow + ROWS_PER_TASK); row++) {
            Vectors.addScaled(part, isTall() ? vector[row] : Vectors.dot(rows[row], vector), rows[row], 0);
        }
        return part;
    }

    /** With many rows, a pass over the matrix is quicker than a pass over the residuals. */
    private boolean isTall() {
        return 3 * residuals.length > 2 * size;
    }

    Shrunk shrunk(double asked) {
        Cholesky factor = factorise(asked);
        double amount = asked;
        for (int rung = 0; factor == null && rung < MENDING_AMOUNTS.length; rung++) {
            if (MENDING_AMOUNTS[rung] > asked) {
                amount = MENDING_AMOUNTS[rung];
                factor = factorise(amount);
            }
        }
        if (factor == null) {
            throw new IllegalArgumentException("the training rows hold numbers that are not finite");
        }
        return new Shrunk(factor, amount);
    }

    private @Nullable Cholesky factorise(double amount) {
        Matrix full = matrix();
        double[][] shrunk = new double[size][];
        for (int i = 0; i < size; i++) {
            shrunk[i] = Vectors.scaled(full.row(i), 1 - amount);
            shrunk[i][i] += amount * meanVariance();
        }
        return Cholesky.inPlace(shrunk);
    }

    private Matrix matrix() {
        if (matrix == null) {
            Panels columns = new Panels(size, residuals.length);
            for (int row = 0; row < residuals.length; row++) {
                columns.setComponent(row, residuals[row]);
            }
            matrix = columns.gram();
        }
        return matrix;
    }
}
