package org.icaflow.data.formats.table;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.inspect.TableInspection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookLimitsTest {
    @TempDir
    Path folder;

    private Path archive(String part, String piece, int times) throws IOException {
        Path file = folder.resolve("t.xlsx");
        byte[] bytes = piece.repeat(1000).getBytes(StandardCharsets.UTF_8);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(part));
            for (int i = 0; i < times; i += 1000) {
                zip.write(bytes);
            }
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "xl/worksheets/sheet1.xml, <c r=\"ZZZZZZ22\"/>, 1, beyond column 200000",
        "xl/worksheets/sheet1.xml, a, 2000000, 1 MB in one cell",
        "xl/sharedStrings.xml, <si><t>a</t></si>, 4000000, 64 MB",
        "notes.txt, a, 1, parts of an .xlsx workbook are missing"
    })
    void whatNoHeapWouldHoldIsRefusedByNameAndCause(String part, String piece, int times, String cause)
            throws IOException {
        Path file = archive(part, piece, times);
        assertThatThrownBy(() -> TableInspection.of(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("t.xlsx", cause)
                .hasMessageNotContaining("null");
    }

    @Test
    void aSheetMayBeLargerThanTheLimitOfOneRow() throws IOException {
        Path file = archive("xl/worksheets/sheet1.xml", "<row r=\"1\"><c r=\"XFD1\"><v>1</v></c></row>", 2_000_000);
        assertThatCode(() -> WorkbookLimits.require(file)).doesNotThrowAnyException();
    }
}
