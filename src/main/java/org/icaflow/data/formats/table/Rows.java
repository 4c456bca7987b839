package org.icaflow.data.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table, whatever holds it, as trimmed text. */
public interface Rows extends Closeable {
    /** The next row's cells, or null after the last row. */
    @Nullable
    List<String> next() throws IOException;

    /** Where the row read last begins, from 1. */
    long line();

    /** What stands between cells; a comma where the format has no such thing. */
    default char separator() {
        return ',';
    }
}
