package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.base.Bulky;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * All the rows of an input's table at some point of the route. Columns are worked out when they are read.
 *
 * @param inPlay the only rows that will be read, so that a step need not work out the others; null for all
 */
public record FeatureView(List<Column> meanings, Columns columns, RowOrigins layout, int @Nullable [] inPlay)
        implements Bulky {
    public FeatureView(List<Column> meanings, Columns columns, RowOrigins layout) {
        this(meanings, columns, layout, null);
    }

    @Override
    public long bytes() {
        return (long) Double.BYTES * columns.count() * columns.rows();
    }

    public int[] rowsInPlay() {
        return inPlay != null ? inPlay : IntStream.range(0, layout.rows()).toArray();
    }

    public FeatureView withAllRowsInPlay() {
        return new FeatureView(meanings, columns, layout);
    }

    /** Whether its rows are matrices that a step has yet to turn into features. */
    public boolean holdsMatrices() {
        return !meanings.isEmpty() && meanings.get(0).kind() == Column.Kind.MATRIX_ENTRY;
    }

    public List<String> names() {
        return Column.names(meanings);
    }

    /** @param column gives a column's value in every row */
    public FeatureView with(List<Column> newMeanings, IntFunction<double[]> column) {
        int count = newMeanings.size();
        return with(
                newMeanings,
                count == meanings.size()
                        ? columns.readingOrder()
                        : IntStream.range(0, count).toArray(),
                column);
    }

    public FeatureView with(List<Column> newMeanings, int[] readingOrder, IntFunction<double[]> column) {
        return new FeatureView(newMeanings, lazy(layout.rows(), readingOrder, column), layout, inPlay);
    }

    public FeatureView keeping(int[] indices) {
        return with(Arrays.stream(indices).mapToObj(meanings::get).toList(), index -> columns.column(indices[index]));
    }

    /** @param rows in rising order */
    public Columns at(int[] rows) {
        return rows.length == layout.rows()
                ? columns
                : lazy(rows.length, columns.readingOrder(), index -> Indices.pick(columns.column(index), rows));
    }

    private static Columns lazy(int rows, int[] readingOrder, IntFunction<double[]> column) {
        return new Columns() {
            @Override
            public int rows() {
                return rows;
            }

            @Override
            public int count() {
                return readingOrder.length;
            }

            @Override
            public int[] readingOrder() {
                return readingOrder;
            }

            @Override
            public double[] column(int index) {
                return column.apply(index);
            }
        };
    }
}
