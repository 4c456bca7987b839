package org.icaflow.app.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** A result file's cells, as the text that was written. */
public record ResultTable(List<String> columns, List<List<String>> rows) {

    private static final int MOST_COLUMNS = 200_000;

    static ResultTable parse(String csv) {
        Table table = Table.read()
                .csv(CsvReadOptions.builderFromString(csv)
                        .columnTypes(name -> ColumnType.STRING)
                        .missingValueIndicator("")
                        .commentPrefix('\0')
                        .lineEnding("\n")
                        .maxNumberOfColumns(MOST_COLUMNS));
        List<List<String>> rows = IntStream.range(0, table.rowCount())
                .mapToObj(row -> table.columns().stream()
                        .map(column -> column.getString(row))
                        .toList())
                .toList();
        return new ResultTable(table.columnNames(), rows);
    }

    /** By column, in the file's order. */
    public Map<String, String> row(int index) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            cells.put(columns.get(column), rows.get(index).get(column));
        }
        return cells;
    }
}
