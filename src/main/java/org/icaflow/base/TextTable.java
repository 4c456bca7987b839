package org.icaflow.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines up cells for a terminal. A column is set to the right when all of it below the first row is numbers. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable row(Object... cells) {
        return row(Arrays.stream(cells).map(String::valueOf).toList());
    }

    public TextTable row(List<String> cells) {
        rows.add(cells.stream().map(cell -> cell.replaceAll("[\\n\\r\\t]", " ")).toList());
        return this;
    }

    /** Each line ends with a line feed. */
    @Override
    public String toString() {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        int columns = rows.stream().mapToInt(List::size).max().orElse(0);
        for (int column = 0; column < columns; column++) {
            List<String> cells = cellsOf(column);
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean numbers =
                    cells.size() > 1 && cells.stream().skip(1).allMatch(cell -> cell.matches("[-–+0-9.%/ ]*"));
            for (int row = 0; row < cells.size(); row++) {
                String padding = " ".repeat(width - cells.get(row).length());
                lines.get(row)
                        .append(numbers ? padding + cells.get(row) : cells.get(row) + padding)
                        .append("  ");
            }
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
        return text.toString();
    }

    private List<String> cellsOf(int column) {
        return rows.stream()
                .map(row -> column < row.size() ? row.get(column) : "")
                .toList();
    }
}
