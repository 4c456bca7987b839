package org.icaflow.science.select.scatter;

import java.util.Arrays;

/**
 * A scatter that loses one column after another, by rank-one updates of its lower triangle. Eliminating a column from
 * a residual scatter chooses it; eliminating it from an inverse scatter discards it.
 */
final class Triangle {
    /** Row i ends at the diagonal. */
    private final double[][] rows;
    /** Contrasts by columns. */
    private final double[][] contrasts;

    private final double[] pivotColumn;
    private int count;

    Triangle(int capacity, int contrastCount) {
        rows = new double[capacity][];
        Arrays.setAll(rows, i -> new double[i + 1]);
        contrasts = new double[contrastCount][capacity];
        pivotColumn = new double[capacity];
    }

    /** Takes the scatter's columns from the given one on. */
    void load(Scatter scatter, int from) {
        count = scatter.count() - from;
        for (int i = 0; i < count; i++) {
            System.arraycopy(scatter.within()[from + i], from, rows[i], 0, i + 1);
        }
        for (int k = 0; k < contrasts.length; k++) {
            System.arraycopy(scatter.contrasts()[k], from, contrasts[k], 0, count);
        }
    }

    double[] row(int column) {
        return rows[column];
    }

    double variance(int column) {
        return rows[column][column];
    }

    /** The dot product of two columns' contrasts. */
    double product(int column, int other) {
        double sum = 0;
        for (double[] contrast : contrasts) {
            sum += contrast[column] * contrast[other];
        }
        return sum;
    }

    /** What eliminating the column adds to the criterion, or takes from it. */
    double ratio(int column) {
        return product(column, column) / variance(column);
    }

    /** Exchanges a column with the last. */
    void moveToEnd(int column) {
        int last = count - 1;
        for (int i = 0; i < column; i++) {
            swap(rows[column], i, rows[last], i);
        }
        for (int i = column + 1; i < last; i++) {
            swap(rows[i], column, rows[last], i);
        }
        swap(rows[column], column, rows[last], last);
        for (double[] contrast : contrasts) {
            swap(contrast, column, contrast, last);
        }
    }

    /** Becomes the source, which may be this, with its last column left out. */
    void cutLastOf(Triangle source) {
        count = source.count - 1;
        if (source != this) {
            for (int i = 0; i < count; i++) {
                System.arraycopy(source.rows[i], 0, rows[i], 0, i + 1);
            }
            for (int k = 0; k < contrasts.length; k++) {
                System.arraycopy(source.contrasts[k], 0, contrasts[k], 0, count);
            }
        }
    }

    /** Becomes the source, which may be this, with its last column eliminated. */
    void eliminateLastOf(Triangle source) {
        count = source.count - 1;
        double[] pivotRow = source.rows[count];
        double inverse = 1 / pivotRow[count];
        for (int i = 0; i < count; i++) {
            pivotColumn[i] = pivotRow[i] * inverse;
        }
        for (int i = 0; i < count; i++) {
            subtract(source.rows[i], pivotRow[i], rows[i], i + 1);
        }
        for (int k = 0; k < contrasts.length; k++) {
            subtract(source.contrasts[k], source.contrasts[k][count], contrasts[k], count);
        }
    }

    private void subtract(double[] source, double factor, double[] target, int length) {
        for (int j = 0; j < length; j++) {
            target[j] = source[j] - factor * pivotColumn[j];
        }
    }

    private static void swap(double[] one, int index, double[] other, int otherIndex) {
        double kept = one[index];
        one[index] = other[otherIndex];
        other[otherIndex] = kept;
    }
}
