package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.base.Bulky;

/** A table's Gram matrix: the dot product of every row with every other, in single precision. */
public record RowProducts(float[][] values) implements Bulky {
    private static final int ROWS_A_TASK = 16;

    /** Of the rows less their mean, which keeps the digits of single precision. */
    public static RowProducts of(Columns table) {
        Matrix sums = new Gram(table.rows()).addCentred(table).matrix();
        FloatColumns rounded = FloatColumns.zeros(sums.rows(), sums.rows());
        Parallel.forEach(sums.rows(), row -> rounded.set(row, 0, sums.row(row)));
        return new RowProducts(rounded.values());
    }

    /** Those of the table whose every column went through this linear map, which keeps its length. */
    public RowProducts after(UnaryOperator<double[]> map) {
        FloatColumns before = new FloatColumns(values.length, values);
        FloatColumns mapped = FloatColumns.zeros(values.length, values.length);
        Parallel.forEach((values.length + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            int first = task * ROWS_A_TASK;
            double[][] some = new double[Math.min(ROWS_A_TASK, values.length - first)][];
            Arrays.setAll(some, i -> map.apply(before.column(first + i)));
            mapped.setRows(first, some);
        });
        Parallel.forEach(values.length, row -> mapped.set(row, 0, map.apply(mapped.column(row))));
        return new RowProducts(mapped.values());
    }

    /** In place, those of the rows times a factor each. */
    public RowProducts scale(double[] factors) {
        for (int row = 0; row < values.length; row++) {
            float[] own = values[row];
            for (int other = 0; other < own.length; other++) {
                own[other] = (float) (own[other] * factors[row] * factors[other]);
            }
        }
        return this;
    }

    public double[] squaredLengths() {
        return IntStream.range(0, values.length)
                .mapToDouble(row -> values[row][row])
                .toArray();
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * values.length * values.length;
    }
}
