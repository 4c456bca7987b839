package org.icaflow.app.audit;

import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.data.formats.table.CsvFiles;

/** A result file's cells, as the text that was written. */
public record ResultTable(List<String> columns, List<List<String>> rows) {

    static ResultTable parse(String csv) {
        List<List<String>> rows = CsvFiles.rows(new StringReader(csv)).toList();
        return new ResultTable(rows.get(0), rows.subList(1, rows.size()));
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
