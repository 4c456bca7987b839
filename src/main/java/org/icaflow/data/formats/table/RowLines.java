package org.icaflow.data.formats.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiFunction;
import org.icaflow.science.numeric.Parallel;
import tech.tablesaw.columns.Column;

/** Writes a table's rows as UTF-8. Spelling out numbers is the work, so all threads share it. */
final class RowLines {
    private static final int CELLS_A_TASK = 1 << 15;
    private static final int TASKS_AT_ONCE = 16;

    private RowLines() {}

    /** With commas between the cells, and a line feed after each row. */
    static void write(List<Column<?>> columns, int rows, BiFunction<Column<?>, Integer, String> cell, OutputStream out)
            throws IOException {
        int rowsATask = 1 + CELLS_A_TASK / Math.max(1, columns.size());
        int tasks = (rows + rowsATask - 1) / rowsATask;
        for (int done = 0; done < tasks; done += TASKS_AT_ONCE) {
            int firstRow = done * rowsATask;
            for (byte[] lines : Parallel.map(Math.min(TASKS_AT_ONCE, tasks - done), task -> {
                int from = firstRow + task * rowsATask;
                return lines(columns, cell, from, Math.min(rows, from + rowsATask));
            })) {
                out.write(lines);
            }
        }
        out.flush();
    }

    private static byte[] lines(
            List<Column<?>> columns, BiFunction<Column<?>, Integer, String> cell, int from, int to) {
        StringBuilder lines = new StringBuilder();
        for (int row = from; row < to; row++) {
            Integer boxed = row;
            for (Column<?> column : columns) {
                lines.append(cell.apply(column, boxed)).append(',');
            }
            lines.setCharAt(lines.length() - 1, '\n');
        }
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }
}
