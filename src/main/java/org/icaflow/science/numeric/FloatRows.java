package org.icaflow.science.numeric;

import org.icaflow.base.StoredAs;

/** A table in single precision that is held row after row in one array, which is quick to fill, to store and to load. */
@StoredAs("FloatRows")
public record FloatRows(int rows, int count, float[] values) implements Columns {
    public FloatRows {
        if ((long) rows * count != values.length) {
            throw new IllegalArgumentException("the values are not " + rows + " by " + count);
        }
    }

    public static FloatRows zeros(int rows, int count) {
        return new FloatRows(rows, count, new float[Math.multiplyExact(rows, count)]);
    }

    @Override
    public double[] column(int index) {
        double[] column = new double[rows];
        for (int row = 0; row < rows; row++) {
            column[row] = values[row * count + index];
        }
        return column;
    }

    /** Rounds some of a row's values, from one column on. */
    public void set(int row, int firstColumn, double[] some) {
        for (int i = 0, at = row * count + firstColumn; i < some.length; i++) {
            values[at + i] = (float) some[i];
        }
    }

    /** Some rows become those of another table, from one on. */
    public void copy(int[] picked, FloatColumns table, int firstRow) {
        for (int index = 0; index < count; index++) {
            float[] column = table.values()[index];
            for (int i = 0; i < picked.length; i++) {
                column[firstRow + i] = values[picked[i] * count + index];
            }
        }
    }
}
