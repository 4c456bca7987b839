package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tech.tablesaw.api.StringColumn;

/**
 * One of the small tab-separated tables of BIDS.
 *
 * @param columns by name in lower case; "n/a" is held as empty
 * @param lines where each row stands in the file
 */
record Tsv(Path file, Map<String, StringColumn> columns, List<Long> lines) {
    static Tsv read(Path file) {
        Tsv table = new Tsv(file, new LinkedHashMap<>(), new ArrayList<>());
        try (Rows rows = new DelimitedRows(file, new TextLines(file), '\t')) {
            List<StringColumn> columns = new ArrayList<>();
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                if (row.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (columns.isEmpty()) {
                    row.forEach(name -> columns.add(StringColumn.create(name.toLowerCase(Locale.ROOT))));
                    columns.forEach(column -> table.columns.putIfAbsent(column.name(), column));
                } else {
                    table.append(columns, row, rows.line());
                }
            }
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
        return table;
    }

    private void append(List<StringColumn> all, List<String> row, long line) {
        if (lines.size() >= Limits.EVENTS) {
            throw Refusal.of(file, "has more than " + Limits.EVENTS + " rows. Split the recording.");
        }
        for (int i = 0; i < all.size(); i++) {
            all.get(i).append(i >= row.size() || row.get(i).equalsIgnoreCase("n/a") ? "" : row.get(i));
        }
        lines.add(line);
    }

    StringColumn require(String name) {
        StringColumn column = columns.get(name.toLowerCase(Locale.ROOT));
        if (column == null) {
            throw Refusal.of(
                    file,
                    "has no column " + name + "; between tabs, its header has "
                            + Refusal.some(columns.keySet().stream()
                                    .map(Refusal::quote)
                                    .toList()) + ". Add it, or name one of those.");
        }
        return column;
    }

    /** The cell, or an empty text where the table lacks the column. */
    String get(int row, String name) {
        StringColumn column = columns.get(name);
        return column == null ? "" : column.get(row);
    }
}
