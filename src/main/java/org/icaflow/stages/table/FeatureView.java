package org.icaflow.stages.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Indices;
import org.icaflow.validate.Layout;

/** All the rows of a study's table at some point of the route. Columns are worked out when they are read. */
public record FeatureView(List<String> names, Columns columns, Layout layout) {
    /** @param column gives a column's value in every row */
    public FeatureView with(List<String> newNames, IntFunction<double[]> column) {
        int count = newNames.size();
        return with(
                newNames,
                count == names.size()
                        ? columns.readingOrder()
                        : IntStream.range(0, count).toArray(),
                column);
    }

    public FeatureView with(List<String> newNames, int[] readingOrder, IntFunction<double[]> column) {
        return new FeatureView(newNames, lazy(layout.rows(), readingOrder, column), layout);
    }

    public FeatureView keeping(int[] indices) {
        return with(Arrays.stream(indices).mapToObj(names::get).toList(), index -> columns.column(indices[index]));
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
