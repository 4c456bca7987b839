package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A table of observations that is read a column at a time. Columns may be computed on demand, so a wide table need not
 * be in memory twice. Any thread may read.
 */
public interface Columns {
    int rows();

    int count();

    /** The column's value in each row. Callers must not write to it. */
    double[] column(int index);

    /** Every index once, in the order that is quickest: columns made from the same sources find them in the cache. */
    default int[] readingOrder() {
        return IntStream.range(0, count()).toArray();
    }

    /** Up to a shift that all rows share. A table that follows from another may derive them from the other's. */
    default RowProducts products() {
        return RowProducts.of(this);
    }

    /** Takes each row of the matrix as one column. */
    static Columns of(Matrix columnsByRows) {
        return new Columns() {
            @Override
            public int rows() {
                return columnsByRows.columns();
            }

            @Override
            public int count() {
                return columnsByRows.rows();
            }

            @Override
            public double[] column(int index) {
                return columnsByRows.row(index);
            }
        };
    }

    /** Columns by rows. */
    default Matrix toMatrix() {
        double[][] columns = new double[count()][];
        Arrays.setAll(columns, this::column);
        return new Matrix(count(), rows(), columns);
    }
}
