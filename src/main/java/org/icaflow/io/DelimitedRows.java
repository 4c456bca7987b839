package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) with any separator. */
final class DelimitedRows implements Rows {
    static final String SEPARATORS = ",;\t|";

    private static final int LONGEST_CONTINUED = 1 << 20;

    private final Path file;
    private final TextLines lines;
    private final char separator;
    private long line;

    DelimitedRows(Path file, TextLines lines, char separator) {
        this.file = file;
        this.lines = lines;
        this.separator = separator;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        String text = lines.next();
        if (text == null) {
            return null;
        }
        line = lines.number();
        List<String> cells = Fields.split(text, separator);
        if (cells == null) {
            cells = continued(new StringBuilder(text));
        }
        if (cells.size() > Limits.COLUMNS) {
            throw Refusal.at(file, line, "the row has more than " + Limits.COLUMNS + " cells. Keep fewer columns.");
        }
        return cells;
    }

    /** A quoted cell may hold line ends. */
    private List<String> continued(StringBuilder text) throws IOException {
        for (int i = 0; i < Limits.LINES_ABOVE_HEADER && text.length() < LONGEST_CONTINUED; i++) {
            String more = lines.next();
            if (more == null) {
                break;
            }
            List<String> cells = Fields.split(text.append('\n').append(more).toString(), separator);
            if (cells != null) {
                return cells;
            }
        }
        throw Refusal.at(file, line, "a quotation mark opens a cell and is never closed. Close or remove it.");
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public long firstLegacyLine() {
        return lines.firstLegacyLine();
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
