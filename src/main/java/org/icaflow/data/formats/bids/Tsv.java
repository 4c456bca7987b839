package org.icaflow.data.formats.bids;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.table.Sheet;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/**
 * One of the small tables of BIDS, or a table like it, with any separator and encoding.
 *
 * @param columns by name in lower case; "n/a" is held as empty
 * @param lines where each row stands in the file
 */
public record Tsv(Path file, char separator, Map<String, StringColumn> columns, List<Long> lines) {
    private static final Set<String> FIRST_COLUMNS = Set.of("participantid", "sessionid", "filename", "name");
    private static final Set<String> NOT_AVAILABLE = Set.of("n/a", "#n/a");

    /** Reads a table of people, sessions, scans, channels or electrodes. */
    public static Tsv read(Path file) {
        return read(file, FIRST_COLUMNS, warning -> {});
    }

    /** @param keys one of these columns marks the header */
    static Tsv read(Path file, Set<String> keys, Consumer<String> warn) {
        if (TextFiles.decode(TextFiles.head(file, 64)).isBlank()) {
            return new Tsv(file, '\t', Map.of(), List.of());
        }
        try (Sheet sheet = Sheet.openSidecar(file, keys, warn)) {
            Tsv table = new Tsv(file, sheet.separator(), new LinkedHashMap<>(), new ArrayList<>());
            List<StringColumn> columns = sheet.header().stream()
                    .map(name -> StringColumn.create(name.toLowerCase(Locale.ROOT)))
                    .toList();
            columns.forEach(column -> table.columns.putIfAbsent(column.name(), column));
            for (List<String> row = sheet.next(); row != null; row = sheet.next()) {
                table.append(columns, row, sheet.line());
            }
            return table;
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }

    private void append(List<StringColumn> all, List<String> row, long line) {
        if (lines.size() >= Limits.EVENTS) {
            throw Refusal.of(file, "has more than " + Limits.EVENTS + " rows. Split the recording.");
        }
        for (int i = 0; i < all.size(); i++) {
            all.get(i).append(NOT_AVAILABLE.contains(row.get(i).toLowerCase(Locale.ROOT)) ? "" : row.get(i));
        }
        lines.add(line);
    }

    /** The column of that name, whatever its case, spaces and punctuation. */
    @Nullable
    StringColumn find(String name) {
        StringColumn exact = columns.get(name.toLowerCase(Locale.ROOT));
        return exact != null
                ? exact
                : columns.values().stream()
                        .filter(column -> Headings.key(column.name()).equals(Headings.key(name)))
                        .findFirst()
                        .orElse(null);
    }

    StringColumn require(String name) {
        StringColumn column = find(name);
        if (column == null) {
            throw Refusal.of(
                    file, "has no column " + name + "; its header has " + listed() + ". Add it, or name one of those.");
        }
        return column;
    }

    /** The cells of a row, by column. */
    Map<String, String> row(int row) {
        Map<String, String> cells = new LinkedHashMap<>();
        columns.forEach((name, column) -> cells.put(name, column.get(row)));
        cells.remove("");
        return cells;
    }

    String listed() {
        return columns.isEmpty()
                ? "none"
                : columns.keySet().stream().limit(30).map(Refusal::quote).collect(Collectors.joining(", "));
    }

    /** The cell, or an empty text where the table lacks the column. */
    String get(int row, String name) {
        StringColumn column = find(name);
        return column == null ? "" : column.get(row);
    }
}
