package org.icaflow.data.formats.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.icaflow.data.formats.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes tables for Weka's Explorer. Weka's own saver rounds numbers, and needs a second copy of the table. */
public final class ArffFiles {
    private ArffFiles() {}

    /** Text columns become nominal. The class goes last, where the Explorer looks for it. */
    public static void write(String relation, Table table, String classColumn, OutputStream stream) throws IOException {
        List<Column<?>> columns = new ArrayList<>(table.columns());
        columns.removeIf(column -> column.name().equals(classColumn));
        if (table.column(classColumn).countMissing() < table.rowCount()) {
            columns.add(table.column(classColumn));
        }
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        out.write("@relation " + quoted(relation) + "\n\n");
        for (Column<?> column : columns) {
            out.write("@attribute " + quoted(column.name()) + " " + type(column) + "\n");
        }
        out.write("\n@data\n");
        out.flush();
        RowLines.write(columns, table.rowCount(), ArffFiles::cell, stream);
    }

    private static String type(Column<?> column) {
        return column instanceof StringColumn text
                ? text.asList().stream()
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .sorted()
                        .map(ArffFiles::quoted)
                        .collect(Collectors.joining(",", "{", "}"))
                : "numeric";
    }

    private static String cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "?";
        }
        return column instanceof DoubleColumn numbers
                ? Numbers.shortest(numbers.getDouble(row))
                : quoted(column.getString(row));
    }

    private static String quoted(String text) {
        return "'"
                + text.replace("\\", "\\\\")
                        .replace("'", "\\'")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r") + "'";
    }
}
