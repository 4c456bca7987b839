package org.icaflow.stages.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Indices;
import org.icaflow.validate.Layout;

/** All the rows of a study's table at some point of the route. Columns are worked out when they are read. */
public record FeatureView(List<String> names, Columns columns, Layout layout) {
    /** @param column gives a column's value in every row */
    public FeatureView with(List<String> newNames, IntFunction<double[]> column) {
        return new FeatureView(newNames, lazy(layout.rows(), newNames.size(), column), layout);
    }

    public FeatureView keeping(int[] indices) {
        return with(Arrays.stream(indices).mapToObj(names::get).toList(), index -> columns.column(indices[index]));
    }

    /** @param rows in rising order */
    public Columns at(int[] rows) {
        return rows.length == layout.rows()
                ? columns
                : lazy(rows.length, names.size(), index -> Indices.pick(columns.column(index), rows));
    }

    private static Columns lazy(int rows, int count, IntFunction<double[]> column) {
        return new Columns() {
            @Override
            public int rows() {
                return rows;
            }

            @Override
            public int count() {
                return count;
            }

            @Override
            public double[] column(int index) {
                return column.apply(index);
            }
        };
    }
}
