package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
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

    /** The symmetric matrix that has these entries in its upper triangle, row by row. */
    public static Matrix fromUpperTriangle(int size, IntToDoubleFunction entry) {
        Matrix symmetric = zeros(size, size);
        int at = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                symmetric.values[i][j] = entry.applyAsDouble(at++);
            }
        }
        return symmetric.mirrorUpper();
    }

    /** Row by row, with the entries off the diagonal multiplied by a factor. */
    public double[] upperTriangle(double factor) {
        double[] entries = new double[rows * (rows + 1) / 2];
        for (int i = 0, at = 0; i < rows; at += rows - i++) {
            System.arraycopy(values[i], i, entries, at, rows - i);
            for (int j = at + 1; j < at + rows - i; j++) {
                entries[j] *= factor;
            }
        }
        return entries;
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
        return mapRows(double[]::clone);
    }

    public Matrix transpose() {
        Matrix transposed = zeros(columns, rows);
        // A few rows at a time, so that each line of the cache is used whole.
        for (int first = 0; first < rows; first += 32) {
            for (int j = 0; j < columns; j++) {
                for (int i = first; i < Math.min(rows, first + 32); i++) {
                    transposed.values[j][i] = values[i][j];
                }
            }
        }
        return transposed;
    }

    public Matrix times(Matrix right) {
        if (columns != right.rows) {
            throw new IllegalArgumentException(columns + " columns times " + right.rows + " rows");
        }
        if (fillsPanels(right.columns)) {
            return Panels.of(this).dotsWithColumns(right);
        }
        Matrix product = zeros(rows, right.columns);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                Vectors.addScaled(product.values[i], values[i][k], right.values[k]);
            }
        }
        return product;
    }

    /** The dot products of these rows, by row, with the other's rows, by column. */
    public Matrix timesTransposed(Matrix other) {
        if (fillsPanels(other.rows)) {
            return other.equals(this) ? Panels.of(this).gram() : Panels.of(this).dots(Panels.of(other));
        }
        return rows == 0 ? zeros(0, other.rows) : mapRows(other::times);
    }

    /** Whether a product is large enough to pay for laying it out. */
    private boolean fillsPanels(int otherSide) {
        return Math.min(rows, otherSide) >= Panels.WIDTH / 3 && (long) rows * columns * otherSide >= 100_000;
    }

    /** In place. */
    public Matrix addToDiagonal(double value) {
        for (int i = 0; i < rows; i++) {
            values[i][i] += value;
        }
        return this;
    }

    /** In place, the lower triangle becomes the mirror image of the upper. */
    public Matrix mirrorUpper() {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < i; j++) {
                values[i][j] = values[j][i];
            }
        }
        return this;
    }

    /** This plus a multiple of the other. */
    public Matrix plus(double factor, Matrix other) {
        Matrix sum = copy();
        for (int i = 0; i < rows; i++) {
            Vectors.addScaled(sum.values[i], factor, other.values[i]);
        }
        return sum;
    }

    public Matrix scaled(double factor) {
        return mapRows(row -> Vectors.scaled(row, factor));
    }

    /** The new rows may have another length. */
    public Matrix mapRows(UnaryOperator<double[]> function) {
        double[][] mapped = new double[rows][];
        Arrays.setAll(mapped, row -> function.apply(values[row]));
        return rows == 0 ? this : of(mapped);
    }

    public double[] times(double[] vector) {
        double[] product = new double[rows];
        Arrays.setAll(product, row -> Vectors.dot(values[row], vector));
        return product;
    }

    /** The sum of the products of all entries. */
    public double dot(Matrix other) {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += Vectors.dot(values[i], other.values[i]);
        }
        return sum;
    }

    public double[] diagonal() {
        double[] diagonal = new double[Math.min(rows, columns)];
        Arrays.setAll(diagonal, i -> values[i][i]);
        return diagonal;
    }

    public double largestMagnitude() {
        return Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    public Matrix pseudoInverse() {
        DMatrixRMaj inverse = new DMatrixRMaj(columns, rows);
        CommonOps_DDRM.pinv(toEjml(), inverse);
        return fromEjml(inverse);
    }
}
