package org.icaflow.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How two result tables differ. A row is known by the fewest leading columns that tell all rows apart.
 *
 * @param cells the first of them; cellsChanged counts all
 */
public record TableChanges(
        List<String> columnsRemoved,
        List<String> columnsAdded,
        List<Map<String, String>> rowsRemoved,
        List<Map<String, String>> rowsAdded,
        long cellsChanged,
        List<Cell> cells) {
    private static final int MOST_CELLS = 10_000;
    private static final int MOST_NAMING_COLUMNS = 16;

    /** The values are as the files spell them. */
    public record Cell(Map<String, String> row, String column, String before, String after) {}

    /** @param repeat counts the rows above it that have the same name */
    private record Name(Map<String, String> cells, int repeat) {}

    static TableChanges between(ResultTable before, ResultTable after) {
        Set<String> both = new LinkedHashSet<>(before.columns());
        both.retainAll(Set.copyOf(after.columns()));
        List<String> naming = namingColumns(List.copyOf(both), before, after);
        Map<Name, Integer> oldRows = byName(before, naming);
        Map<Name, Integer> newRows = byName(after, naming);
        List<Cell> cells = new ArrayList<>();
        long changed = 0;
        for (Map.Entry<Name, Integer> row : oldRows.entrySet()) {
            Integer counterpart = newRows.get(row.getKey());
            if (counterpart != null) {
                List<Cell> inRow = changes(row.getKey(), before.row(row.getValue()), after.row(counterpart));
                changed += inRow.size();
                inRow.stream().limit(MOST_CELLS - (long) cells.size()).forEach(cells::add);
            }
        }
        return new TableChanges(
                before.columns().stream()
                        .filter(column -> !both.contains(column))
                        .toList(),
                after.columns().stream()
                        .filter(column -> !both.contains(column))
                        .toList(),
                onlyIn(oldRows, newRows),
                onlyIn(newRows, oldRows),
                changed,
                cells);
    }

    private static List<Cell> changes(Name row, Map<String, String> before, Map<String, String> after) {
        List<Cell> cells = new ArrayList<>();
        before.forEach((column, old) -> {
            String now = after.get(column);
            if (now != null && !now.equals(old)) {
                cells.add(new Cell(row.cells(), column, old, now));
            }
        });
        return cells;
    }

    private static List<String> namingColumns(List<String> shared, ResultTable before, ResultTable after) {
        int most = Math.min(MOST_NAMING_COLUMNS, shared.size());
        for (int count = 1; count <= most; count++) {
            List<String> leading = shared.subList(0, count);
            if (Stream.of(before, after)
                    .flatMap(table -> byName(table, leading).keySet().stream())
                    .allMatch(name -> name.repeat() == 0)) {
                return leading;
            }
        }
        return shared.subList(0, Math.min(1, most));
    }

    private static Map<Name, Integer> byName(ResultTable table, List<String> naming) {
        Map<Map<String, String>, Integer> seen = new HashMap<>();
        Map<Name, Integer> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.rows().size(); row++) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (String column : naming) {
                cells.put(column, table.rows().get(row).get(table.columns().indexOf(column)));
            }
            rows.put(new Name(cells, seen.merge(cells, 1, Integer::sum) - 1), row);
        }
        return rows;
    }

    private static List<Map<String, String>> onlyIn(Map<Name, Integer> rows, Map<Name, Integer> others) {
        return rows.keySet().stream()
                .filter(name -> !others.containsKey(name))
                .map(Name::cells)
                .toList();
    }
}
