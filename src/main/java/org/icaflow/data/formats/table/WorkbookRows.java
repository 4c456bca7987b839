package org.icaflow.data.formats.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.TextFiles;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an .xlsx workbook. */
final class WorkbookRows implements Rows {
    private static final Pattern ZERO_PADDED = Pattern.compile("0{2,20}");

    private final Path file;
    private final ReadableWorkbook workbook;
    private @Nullable Iterator<Row> rows;
    private long line;

    WorkbookRows(Path file) {
        this.file = file;
        try {
            WorkbookLimits.require(file);
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    List<String> sheetNames() {
        return workbook.getSheets().map(sheet -> sheet.getName()).toList();
    }

    /** Goes to the top of a sheet. */
    void turnTo(int sheet) {
        try {
            rows = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    @Override
    public @Nullable List<String> next() {
        try {
            if (rows == null || !rows.hasNext()) {
                return null;
            }
            Row row = rows.next();
            line = row.getRowNum();
            return row.stream().map(WorkbookRows::text).toList();
        } catch (RuntimeException e) {
            throw damaged(file, e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell == null || cell.getRawValue() == null ? "" : cell.getRawValue();
        }
        if (cell.getType() == CellType.ERROR || !(cell.getValue() instanceof BigDecimal number)) {
            return TextFiles.trim(cell.getValue().toString());
        }
        String digits = Numerals.plain(number.doubleValue());
        String format = cell.getDataFormatString();
        // A subject shown as 007 may be the number 7 in the format 000.
        boolean padded = format != null && ZERO_PADDED.matcher(format).matches() && number.signum() >= 0;
        return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
    }

    private static BadInputException damaged(Path file, Exception cause) {
        String problem = cause instanceof ZipException
                ? "is a workbook or zip archive that is damaged or cut short. Copy it again, or save it again as .xlsx or CSV."
                : "is a zip archive, but the parts of an .xlsx workbook are missing from it or damaged. Save it again as .xlsx or CSV.";
        return new BadInputException(file + ": " + problem, cause);
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
