package org.icaflow.report;

import java.util.List;

/**
 * A numbered table. The first cell of each row is that row's heading.
 *
 * @param name its id in the page, which is made safe and unique
 * @param caption how to read it; may be empty
 * @param groups headings over runs of columns, or none
 */
public record NumberedTable(
        String name, String title, String caption, List<Group> groups, List<String> headings, List<List<Cell>> rows)
        implements Block {

    public NumberedTable {
        for (List<Cell> row : rows) {
            if (row.size() != headings.size()) {
                throw new IllegalArgumentException(name + " has a row of " + row.size() + " cells under " + headings);
            }
        }
    }

    public NumberedTable(String name, String title, String caption, List<String> headings, List<List<Cell>> rows) {
        this(name, title, caption, List.of(), headings, rows);
    }

    public record Group(String heading, int columns) {}
}
