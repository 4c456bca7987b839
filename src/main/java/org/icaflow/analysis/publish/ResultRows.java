package org.icaflow.analysis.publish;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Builds a result table with one row for each item, a column at a time. */
public final class ResultRows<T> {
    private final List<T> items;
    private final Table table = Table.create();

    public ResultRows(List<T> items) {
        this.items = items;
    }

    public ResultRows<T> text(String column, Function<T, String> value) {
        table.addColumns(StringColumn.create(column, items.stream().map(value).toList()));
        return this;
    }

    public ResultRows<T> number(String column, ToDoubleFunction<T> value) {
        table.addColumns(
                DoubleColumn.create(column, items.stream().mapToDouble(value).toArray()));
        return this;
    }

    public ResultRows<T> whole(String column, ToIntFunction<T> value) {
        table.addColumns(IntColumn.create(column, items.stream().mapToInt(value).toArray()));
        return this;
    }

    public Table table() {
        return table;
    }
}
