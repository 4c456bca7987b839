package org.icaflow.spi;

import java.util.List;
import java.util.function.IntFunction;

/** Segments by named columns. A column is worked out when it is read, so a wide table is not in memory twice. */
public final class Table {
    private final List<String> names;
    private final int rows;
    private final IntFunction<double[]> columns;

    private Table(List<String> names, int rows, IntFunction<double[]> columns) {
        this.names = List.copyOf(names);
        this.rows = rows;
        this.columns = columns;
    }

    /** @param columns gives the column of each name, by its index: a finite number for each row */
    public static Table of(List<String> names, int rows, IntFunction<double[]> columns) {
        return new Table(names, rows, columns);
    }

    /** Such as {@code Pz:diff2-mean}. */
    public List<String> names() {
        return names;
    }

    public int rows() {
        return rows;
    }

    /** A copy, which the caller may write to. */
    public double[] column(int index) {
        return columns.apply(index).clone();
    }
}
