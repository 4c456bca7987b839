package org.icaflow.analysis.publish;

import org.icaflow.base.AtomicFiles;
import org.icaflow.data.formats.table.CsvFiles;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A file for the output folder.
 *
 * @param table if there is one, a sweep also joins it with the other variants' into one file
 */
public record ResultFile(
        String name, AtomicFiles.Content content, @Nullable Table table) {
    public static ResultFile of(String name, AtomicFiles.Content content) {
        return new ResultFile(name, content, null);
    }

    public static ResultFile csv(String name, Table table) {
        return of(name, out -> CsvFiles.write(table, out));
    }

    /** A route's main table. */
    public static ResultFile compared(String name, Table table) {
        return new ResultFile(name, csv(name, table).content(), table);
    }
}
