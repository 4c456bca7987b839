package org.icaflow.data.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.Fields;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.QuotedLines;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextLines;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) with any separator. */
final class DelimitedRows implements Rows {

    private final Path file;
    private final TextLines lines;
    private final char separator;
    private final boolean lenient;
    private long line;

    /** @param lenient whether a lone quotation mark is text; otherwise it is refused */
    DelimitedRows(Path file, TextLines lines, char separator, boolean lenient) {
        this.lenient = lenient;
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
            cells = continued(text);
        }
        if (cells.size() > Limits.COLUMNS) {
            throw Refusal.at(file, line, "the row has more than " + Limits.COLUMNS + " cells. Keep fewer columns.");
        }
        return cells;
    }

    /** A quoted cell may hold line ends. */
    private List<String> continued(String text) throws IOException {
        String whole = QuotedLines.completed(text, lines, String.valueOf(separator));
        List<String> cells = whole == null ? null : Fields.split(whole, separator);
        if (cells != null) {
            return cells;
        } else if (lenient) {
            return QuotedLines.literally(text, separator);
        }
        throw Refusal.at(file, line, "a quotation mark opens a cell and is never closed. Close or remove it.");
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    boolean toleratesExtraCells() {
        return lenient && separator == '\t';
    }
}
