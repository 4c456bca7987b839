package org.icaflow.data.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;

/** A small workbook can unpack to far more than the heap holds, and its library has no limits of its own. */
final class WorkbookLimits {
    private static final Pattern PARSED = Pattern.compile("(?i).*(sheet|strings|styles|workbook|types).*\\.(xml|rels)");
    private static final int ROW_END = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';
    private static final int CELL_ADDRESS = ' ' << 24 | 'r' << 16 | '=' << 8 | '"';

    /** Excel itself allows 32,767 letters. */
    private static final int CELL_BYTES = 1 << 20;

    private WorkbookLimits() {}

    static void require(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                if (PARSED.matcher(part.getName()).matches()) {
                    try (InputStream in = zip.getInputStream(part)) {
                        scan(file, in);
                    }
                }
            }
        }
    }

    /** The library holds one row of a sheet at a time, up to its last column, and the whole of any other part. */
    private static void scan(Path file, InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int lastFour = 0;
        long held = 0;
        long text = 0;
        int column = -1;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                byte letter = buffer[i];
                lastFour = lastFour << 8 | (letter & 0xFF);
                held = lastFour == ROW_END ? 0 : held + 1;
                text = letter == '<' ? 0 : text + 1;
                column = column >= 0 && letter >= 'A' && letter <= 'Z'
                        ? 26 * column + letter - 'A' + 1
                        : lastFour == CELL_ADDRESS ? 0 : -1;
                if (column > Limits.COLUMNS) {
                    throw Refusal.of(
                            file, "has a cell beyond column " + Limits.COLUMNS + ". Remove it, or keep fewer columns.");
                }
            }
            if (held > Limits.TEXT_BYTES || text > CELL_BYTES) {
                throw Refusal.of(
                        file,
                        "unpacks to more than " + (Limits.TEXT_BYTES >> 20)
                                + " MB in one row or in its texts together, or to over 1 MB in one cell. Save the table alone, or as CSV.");
            }
        }
    }
}
