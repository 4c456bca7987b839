package org.icaflow.science.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.icaflow.base.StoredAs;

/**
 * A dense matrix held as one array a row, so that kernels can work on rows in place. Operations give a new matrix;
 * only whoever made a matrix writes to it.
 */
@StoredAs("Matrix")
public record Matrix(int rows, int columns, double[][] values) {
    public Matrix {
        boolean fits = values.length == rows;
        for (double[] row : values) {
            fits &= row.length == columns;
        }
        if (!fits) {
            throw new IllegalArgumentException("the values are not " + rows + " by " + columns);
        }
    }

    /** Wraps the rows without copying them. */
    public static Matrix of(double[]... rows) {
        return new Matrix(rows.length, rows.length == 0 ? 0 : rows[0].length, rows);
    }

    public static Matrix zeros(int rows, int columns) {
        // Java allocates an array of arrays several times slower than its rows one by one.
        double[][] values = new double[rows][];
        for (int row = 0; row < rows; row++) {
            values[row] = new double[columns];
        }
        return new Matrix(rows, columns, values);
    }

    public static Matrix identity(int size) {
        Matrix identity = zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity.values[i][i] = 1;
        }
        return identity;
    }

    public static Matrix fromEjml(DMatrixRMaj matrix) {
        return new Matrix(matrix.numRows, matrix.numCols, matrix.get2DData());
    }

    public DMatrixRMaj toEjml() {
        return rows == 0 ? new DMatrixRMaj(0, columns) : new DMatrixRMaj(values);
    }

    public long bytes() {
        return (long) Double.BYTES * rows * columns;
    }

    public double get(int row, int column) {
        return values[row][column];
    }

    public void set(int row, int column, double value) {
        values[row][column] = value;
    }

    /** The row itself, not a copy. */
    public double[] row(int row) {
        return values[row];
    }

    public double[] column(int column) {
        double[] copy = new double[rows];
        Arrays.setAll(copy, row -> values[row][column]);
        return copy;
    }

    /** The given rows, shared with this matrix. */
    public Matrix rowsAt(int... indices) {
        double[][] picked = new double[indices.length][];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return new Matrix(indices.length, columns, picked);
    }

    public Matrix copy() {
        double[][] copy = new double[rows][];
        Arrays.setAll(copy, row -> values[row].clone());
        return new Matrix(rows, columns, copy);
    }

    public Matrix transpose() {
        double[][] transposed = new double[columns][];
        Arrays.setAll(transposed, this::column);
        return new Matrix(columns, rows, transposed);
    }

    public Matrix times(Matrix right) {
        if (columns != right.rows) {
            throw new IllegalArgumentException(columns + " columns times " + right.rows + " rows");
        }
        Matrix product = zeros(rows, right.columns);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                addScaled(product.values[i], values[i][k], right.values[k]);
            }
        }
        return product;
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }
}
