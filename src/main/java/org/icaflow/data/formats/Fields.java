package org.icaflow.data.formats;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through the cells of one line of CSV (RFC 4180). A space as the separator stands for any run of blanks. */
public final class Fields {
    private final String line;
    private final char separator;
    private int at;
    private boolean unclosed;

    public Fields(String line, char separator) {
        this.line = separator == ' ' ? TextFiles.trim(line.replace('\t', ' ')) : line;
        this.separator = separator;
    }

    /** The trimmed cells, or null if the line ends inside quotes. Stops one cell past the limit on columns. */
    public static @Nullable List<String> split(String line, char separator) {
        Fields fields = new Fields(line, separator);
        List<String> cells = fields.take(Limits.COLUMNS + 1);
        return fields.unclosed ? null : cells;
    }

    /** The next cells, at most so many. */
    public List<String> take(int most) {
        List<String> cells = new ArrayList<>();
        while (hasNext() && cells.size() < most) {
            cells.add(next());
        }
        return cells;
    }

    public boolean hasNext() {
        return at <= line.length();
    }

    /** The next cell, trimmed and without its quotes; empty after the last. */
    public String next() {
        if (!hasNext()) {
            return "";
        }
        int opening = passBlanks();
        int rest = passQuotes();
        int end = passCell();
        if (rest == opening) {
            return TextFiles.trim(line.substring(rest, end));
        }
        String quoted = line.substring(opening + 1, unclosed ? rest : rest - 1).replace("\"\"", "\"");
        return TextFiles.trim(quoted + line.substring(rest, end));
    }

    /** The value of the next cell, as {@link NumberCells#valueOf} has it. Most need no text of their own. */
    public double nextNumber() {
        int found = hasNext() ? line.indexOf(separator, at) : -1;
        double brief = found < 0 ? Double.NaN : Numbers.parseBrief(line, at, found);
        if (Double.isNaN(brief)) {
            return NumberCells.valueOf(next());
        }
        at = found + 1;
        return brief;
    }

    public void skip(long cells) {
        for (long i = 0; i < cells && hasNext(); i++) {
            passBlanks();
            passQuotes();
            passCell();
        }
    }

    private int passBlanks() {
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private int passQuotes() {
        if (at < line.length() && line.charAt(at) == '"') {
            int quote = line.indexOf('"', at + 1);
            while (quote >= 0 && line.startsWith("\"\"", quote)) {
                quote = line.indexOf('"', quote + 2);
            }
            unclosed = quote < 0;
            at = unclosed ? line.length() : quote + 1;
        }
        return at;
    }

    private int passCell() {
        int found = line.indexOf(separator, at);
        int end = found < 0 ? line.length() : found;
        at = end + 1;
        return end;
    }
}
