package org.icaflow.science.numeric;

import org.icaflow.base.Bulky;

/** A table that is held in single precision, in half the memory. */
public record FloatColumns(int rows, float[][] values) implements Columns, Bulky {
    public static FloatColumns zeros(int count, int rows) {
        return new FloatColumns(rows, new float[count][rows]);
    }

    @Override
    public int count() {
        return values.length;
    }

    @Override
    public double[] column(int index) {
        float[] own = values[index];
        double[] column = new double[rows];
        for (int row = 0; row < own.length; row++) {
            column[row] = own[row];
        }
        return column;
    }

    /** Rounds some of a column's values, from one row on. */
    public void set(int index, int firstRow, double[] some) {
        float[] own = values[index];
        for (int i = 0; i < some.length; i++) {
            own[firstRow + i] = (float) some[i];
        }
    }

    /** Rounds some whole rows, from one on. */
    public void setRows(int firstRow, double[][] some) {
        for (int index = 0; index < values.length; index++) {
            float[] own = values[index];
            for (int i = 0; i < some.length; i++) {
                own[firstRow + i] = (float) some[i][index];
            }
        }
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * rows * values.length;
    }
}
