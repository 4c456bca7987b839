package org.icaflow.data.formats.table;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The CSV files that icaflow writes, whose bytes depend on nothing but their tables. */
public final class CsvFiles {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvFiles() {}

    /**
     * UTF-8 with a header and line feeds. Numbers have full precision, and a missing value is an empty cell. Flushes
     * the stream and leaves it open.
     *
     * @throws UncheckedIOException if the stream fails
     */
    public static void write(Table table, OutputStream stream) {
        try {
            stream.write(line(table.columnNames()).getBytes(StandardCharsets.UTF_8));
            RowLines.write(table.columns(), table.rowCount(), CsvFiles::cell, stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The header and then the rows of what {@link #write} wrote, as they are read. Cells keep their guards. */
    public static Stream<List<String>> rows(Reader text) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.trimValues(false);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxColumns(Limits.COLUMNS);
        settings.setMaxCharsPerColumn(-1);
        settings.setReadInputOnSeparateThread(false);
        return StreamSupport.stream(new CsvParser(settings).iterate(text).spliterator(), false)
                .map(List::of);
    }

    /** One row of text, with its line feed. */
    public static String line(List<String> cells) {
        return cells.stream().map(CsvFiles::text).collect(Collectors.joining(",", "", "\n"));
    }

    private static String cell(Column<?> column, int row) {
        if (column instanceof DoubleColumn numbers) {
            double value = numbers.getDouble(row);
            return Double.isNaN(value) ? "" : Numbers.shortest(value);
        } else if (column.isMissing(row)) {
            return "";
        }
        return column instanceof FloatColumn numbers
                ? Numbers.shortest(numbers.getDouble(row))
                : text(String.valueOf(column.get(row)));
    }

    private static String text(String text) {
        String guarded = needsGuard(text) ? "'" + text : text;
        // Semicolons and tabs too: a spreadsheet may split at them, and find a formula behind.
        boolean plain = guarded.chars().noneMatch(letter -> ",;\t\"\r\n".indexOf(letter) >= 0);
        return plain ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
    }

    /** Takes off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** Text that already looks guarded is guarded again, so that reading undoes exactly what writing did. */
    private static boolean needsGuard(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length()
                && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
                && Double.isNaN(Numbers.parse(text));
    }
}
