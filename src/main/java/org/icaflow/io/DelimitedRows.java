package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) with any separator. A space as the separator stands for any run of blanks. */
final class DelimitedRows implements Rows {
    static final String SEPARATORS = ",;\t|";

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
        List<String> cells = split(text, separator);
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
        for (int i = 0; i < Limits.LINES_ABOVE_HEADER && text.length() < Limits.LINE_CHARACTERS; i++) {
            String more = lines.next();
            if (more == null) {
                break;
            }
            List<String> cells = split(text.append('\n').append(more).toString(), separator);
            if (cells != null) {
                return cells;
            }
        }
        throw Refusal.at(file, line, "a quotation mark opens a cell and is never closed. Close or remove it.");
    }

    /** The trimmed cells, or null if the text ends inside quotes. Stops one cell past the limit. */
    static @Nullable List<String> split(String text, char separator) {
        String row = separator == ' ' ? TextFiles.trim(text.replace('\t', ' ')) : text;
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at <= row.length() && cells.size() <= Limits.COLUMNS) {
            while (at < row.length() && row.charAt(at) == ' ') {
                at++;
            }
            String quoted = "";
            if (at < row.length() && row.charAt(at) == '"') {
                int closing = closingQuote(row, at);
                if (closing < 0) {
                    return null;
                }
                quoted = row.substring(at + 1, closing).replace("\"\"", "\"");
                at = closing + 1;
            }
            int end = row.indexOf(separator, at);
            end = end < 0 ? row.length() : end;
            String rest = row.substring(at, end);
            cells.add(TextFiles.trim(quoted.isEmpty() ? rest : quoted + rest));
            at = end + 1;
        }
        return cells;
    }

    private static int closingQuote(String row, int opening) {
        int quote = row.indexOf('"', opening + 1);
        while (quote >= 0 && row.startsWith("\"\"", quote)) {
            quote = row.indexOf('"', quote + 2);
        }
        return quote;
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
}
