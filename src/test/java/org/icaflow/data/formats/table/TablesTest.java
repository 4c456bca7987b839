package org.icaflow.data.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.TextFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TablesTest {
    private static final String MANIFEST = "file,subject,label\nraw/é 1.edf,007,rest\nraw/b.edf,8,Kopf Rechnen\n";
    private static final String FEATURES = "subject,label,a,µ b\n007,x,1.5,-2\n8,y,1234.25,0.001\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void makeRecordings() throws IOException {
        Files.createDirectory(folder.resolve("raw"));
        for (String name : List.of("é 1.edf", "b.edf", "c.edf")) {
            Files.createFile(folder.resolve("raw").resolve(name));
        }
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), text);
    }

    private List<Manifest.Entry> manifest(String text) throws IOException {
        return Manifest.read(write(text), warnings::add);
    }

    private FeatureTable features(String text) throws IOException {
        return FeatureTable.read(write(text), warnings::add);
    }

    private static List<byte[]> asPeopleSaveIt(String clean) {
        String header = clean.substring(0, clean.indexOf('\n'));
        List<String> texts = List.of(
                clean,
                clean.replace("\n", "\r\n").replace('/', '\\'),
                clean.replace('\n', '\r').trim(),
                clean.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2"),
                "sep=;\n" + clean.replace(',', ';'),
                clean.replace(',', '\t'),
                clean.replaceAll("[^,\n]+", " \"$0\" "),
                "Our study, by subject,,\n\n" + clean.replace("\n", ",\n,,\n"),
                clean.replace(header, header.replace("file", "File").replace("subject", "SUBJECT\u00a0")));
        List<byte[]> files = new ArrayList<>();
        for (String text : texts) {
            files.add(("\uFEFF" + text).getBytes(StandardCharsets.UTF_8));
            Stream.of("UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM")
                    .forEach(name -> files.add(text.getBytes(Charset.forName(name))));
        }
        return files;
    }

    private void assertIsTheManifest(Path file) {
        assertThat(Manifest.read(file, warnings::add))
                .map(entry -> new Manifest.Entry(entry.file(), entry.name(), entry.subject(), entry.label()))
                .containsExactly(
                        new Manifest.Entry(folder.resolve("raw/é 1.edf"), "raw/é 1.edf", "007", "rest"),
                        new Manifest.Entry(folder.resolve("raw/b.edf"), "raw/b.edf", "8", "Kopf Rechnen"));
        assertThat(warnings).isEmpty();
    }

    private void assertIsTheTable(Path file) {
        FeatureTable table = FeatureTable.read(file, warnings::add);
        assertThat(table.columns()).containsExactly("a", "µ b");
        assertThat(table.values().values()).isDeepEqualTo(new double[][] {{1.5, 1234.25}, {-2, 0.001}});
        assertThat(table.labels()).containsExactly("x", "y");
        assertThat(table.subjects()).containsExactly("007", "8");
        assertThat(table.recordings()).isNull();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aManifestIsTheSameHoweverItWasSaved() throws IOException {
        for (byte[] bytes : asPeopleSaveIt(MANIFEST)) {
            assertIsTheManifest(Files.write(folder.resolve("t.csv"), bytes));
        }
    }

    @Test
    void aFeatureTableIsTheSameHoweverItWasSaved() throws IOException {
        for (byte[] bytes : asPeopleSaveIt(FEATURES)) {
            assertIsTheTable(Files.write(folder.resolve("t.csv"), bytes));
        }
    }

    @Test
    void aManifestIsToldFromOtherFilesAndRowsToPredictNeedNoLabel() throws IOException {
        assertThat(Manifest.isOne(write(MANIFEST))).isTrue();
        assertThat(List.of(FEATURES, "file,label,start,a\nx,y,0,1\n", ""))
                .allSatisfy(text -> assertThat(Manifest.isOne(write(text))).isFalse());
        assertThat(Manifest.isOne(folder.resolve("none"))).isFalse();
        assertThat(FeatureTable.read(write("a;b\n1,5;2\n"), new Wanted(List.of(), false), warnings::add)
                        .labels())
                .containsExactly("");
        assertThat(FeatureTable.read(write("a,label\n1,\n2,x\n"), new Wanted(List.of(), false), warnings::add)
                        .labels())
                .containsExactly("", "x");
    }

    @Test
    void workbooksGiveTheSame() throws IOException {
        assertIsTheManifest(workbook(MANIFEST));
        assertIsTheTable(workbook(FEATURES));
    }

    /** Below a title on the second sheet, with numbers as numbers, and 007 as a formatted 7. */
    private Path workbook(String csv) throws IOException {
        Path file = folder.resolve("t.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "Title");
            List<String> lines = csv.lines().toList();
            for (int line = 0; line < lines.size(); line++) {
                String[] cells = lines.get(line).split(",", -1);
                for (int i = 0; i < cells.length; i++) {
                    if (Double.isNaN(Numbers.parse(cells[i]))) {
                        sheet.value(2 * line + 2, i + 1, cells[i]);
                    } else {
                        sheet.value(2 * line + 2, i + 1, Numbers.parse(cells[i]));
                        sheet.style(2 * line + 2, i + 1)
                                .format(cells[i].equals("007") ? "000" : "General")
                                .set();
                    }
                }
            }
        }
        return file;
    }

    @Test
    void arffGivesTheSame() throws IOException {
        assertIsTheTable(write("""
                % file, subject, label
                @RELATION r
                @attribute subject string
                @attribute a numeric
                @attribute 'µ b' real
                @attribute kind {y,x}
                @data
                007,1.5,-2,x
                {0 8, 1 1234.25, 2 1e-3}
                """));
    }

    @Test
    void aValueThatNamesAKnownColumnDoesNotMakeItsRowTheHeader() {
        assertThatThrownBy(() -> features("Proband;Gruppe;Alpha\n1;Kontrolle;2,5\n2;Patient;16,2\n"))
                .hasMessageContainingAll(":1:", "Gruppe");
    }

    @Test
    void arffNestedPastTheLimitIsRefused() {
        assertThatThrownBy(() -> features("@relation r\n" + "@attribute a relational\n".repeat(20_000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("more than 32 relational");
    }

    @Test
    void labelsThatDifferInCaseOrSpacesAreOne() throws IOException {
        assertThat(manifest(
                        "file,subject,label\nraw/b.edf,1,Eyes  Open\nraw/c.edf,2,eyes open\nraw/é 1.edf,3,eyes open\n"))
                .map(Manifest.Entry::label)
                .containsOnly("eyes open");
        assertThat(warnings).singleElement().asString().contains("t.csv", "'Eyes  Open'");
    }

    @Test
    void subjectsAndLabelsMayBeAbsentAndAFileMayBeInAnotherCase() throws IOException {
        assertThat(manifest("Filename\nRAW\\B.EDF\n")).singleElement().satisfies(entry -> {
            assertThat(entry.file()).exists();
            assertThat(entry.subject()).isEqualTo("RAW/B.EDF");
            assertThat(entry.label()).isNull();
            assertThat(entry.namesSubject()).isFalse();
        });
    }

    @Test
    void allProblemsOfAManifestComeAtOnceWithTheirLines() {
        assertThatThrownBy(() -> manifest(
                        "file,subject,label\nraw/b.edf,1,a\n\nraw/../raw/b.edf,2,a\nnone.edf,3,a\nraw/c.edf,4\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "t.csv:4: raw/../raw/b.edf is listed twice",
                        "t.csv:5: there is no file",
                        "t.csv:6: the label is empty");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b/1,2|no column is named label",
                "label,a/x,1/y,2,5|t.csv:3: the row has 3 cells",
                "label,a,b/x,1|t.csv:2: the row has 2 cells",
                "label,a/x,1/y,1O|t.csv:3: '1O' in column 'a'",
                "label,a/x,\"1,234\"|ambiguous",
                "label;a/x;1.234/y;2,5|ambiguous",
                "label,a,a/x,1,2|two columns",
                "label,a/\"x,1|never closed",
                "class,group,a/x,y,1|ambiguous",
                "label,a|no rows"
            })
    void aTableThatCouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> features(text.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rowNumbersNotesAndIncompleteRowsAreLeftOutWithAWarning() throws IOException {
        FeatureTable table = features(",id,label,note,a\n0,1,x,good,\"1,234.5\"\n1,2,x,bad,NA\n2,3,y,,3\n");
        assertThat(table.values().values()).isDeepEqualTo(new double[][] {{1234.5, 3}});
        assertThat(table.labels()).containsExactly("x", "y");
        assertThat(warnings)
                .satisfiesExactly(
                        columns -> assertThat(columns).contains("column 1, 'id'."),
                        rows -> assertThat(rows).contains("1 row", "line 3"));
    }

    @Test
    void ourOwnCsvReadsBackExactlyAndHoldsNoFormula() throws IOException {
        List<String> labels = List.of("=1+1", "'=2", "-1", "a,\"b\"\nc", "<script>", "@x;=y");
        double[] values = {Double.parseDouble("2e23"), 0.1 + 0.2, Double.MIN_VALUE, -0.0, 1.0E-5, 100};
        Table table = Table.create(
                StringColumn.create("file", labels),
                StringColumn.create("label", labels),
                DoubleColumn.create("start", new double[] {Double.NaN, 1, 2, 3, 4, 5}),
                DoubleColumn.create("+Fz:min", values));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvFiles.write(table, out);
        String text = out.toString(StandardCharsets.UTF_8);
        assertThat(text)
                .startsWith(
                        "file,label,start,'+Fz:min\n'=1+1,'=1+1,,2.0E23\n''=2,''=2,1.0,0.30000000000000004\n-1,-1,");
        FeatureTable back = features(text);
        assertThat(back.columns()).containsExactly("+Fz:min");
        assertThat(back.labels()).isEqualTo(labels).isEqualTo(back.recordings());
        assertThat(back.values().row(0)).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void textIsTheSameInEveryEncoding(String charset) throws IOException {
        Path file = Files.write(folder.resolve("p.yaml"), "name: café €\r\nseed: 1\rroute: x\n".getBytes(charset));
        assertThat(TextFiles.read(file)).isEqualTo("name: café €\nseed: 1\nroute: x\n");
    }

    @Test
    void namesThatMayNotBeMeantAsWrittenAreKeptWithAWarning() throws IOException {
        List<Manifest.Entry> entries = manifest("file,subject,label\nraw/b.edf,007,NA\nraw/c.edf,7,rest\n");
        assertThat(entries).map(Manifest.Entry::subject).containsExactly("007", "7");
        assertThat(entries).map(Manifest.Entry::label).containsExactly("NA", "rest");
        assertThat(warnings)
                .hasSize(2)
                .anyMatch(w -> w.contains("'007' and '7'"))
                .anyMatch(w -> w.contains("'NA'"));
    }

    @Test
    void aLabelWithADecimalZeroIsTheSameLabel() throws IOException {
        assertThat(features("label,a\n1,5\n1.0,3\n10,4\n").labels()).containsExactly("1", "1", "10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Unnamed: 0", "ID", "scan_id", "RecordID", "epoch", "Trial No", "date", "class"})
    void bookkeepingIsNoFeature(String name) throws IOException {
        assertThat(features("label,centroid," + name + "\nx,0.5,1\nx,0.1,2\ny,0.3,5\n")
                        .columns())
                .containsExactly("centroid");
        assertThat(warnings).singleElement().asString().contains("'" + name + "'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"patient_id", "Subject Number", "sub"})
    void theSubjectGoesByOtherNames(String name) throws IOException {
        assertThat(features("label,a," + name + "\nx,0.5,3\ny,0.1,3\n").subjects())
                .containsExactly("3", "3");
    }

    @Test
    void aTableWhoseOnlyNumbersRecodeTheLabelIsRefusedForThat() {
        String rows = IntStream.range(0, 20)
                .mapToObj(row -> "s" + row + "," + row % 2 + "," + row % 2 * 3 + "\n")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> features("subject,label,x\n" + rows))
                .hasMessageContainingAll("has no feature", "repeats the label: 'x'");
    }

    @Test
    void aFeatureThatCountsRowsOrRecodesTheLabelIsLeftOut() throws IOException {
        StringBuilder text = new StringBuilder("label,x,lfd,outcome\n");
        for (int row = 0; row < 20; row++) {
            text.append(row % 2 == 0 ? "a," : "b,").append(row % 7 + "," + 2 * row + "," + row % 2 + "\n");
        }
        assertThat(features(text.toString()).columns()).containsExactly("x");
        assertThat(warnings).singleElement().asString().contains(": 'lfd', 'outcome'.");
    }

    @Test
    void numbersBesideFilesMakeAManifestOnlyIfEachFileIsThereOnce() throws IOException {
        assertThat(Manifest.isOne(write("file,label,age\np.edf,x,23.5\nq.edf,y,40\n")))
                .isTrue();
        assertThat(Manifest.isOne(write("file,label,start\nraw/b.edf,x,1.5\nraw/c.edf,y,2\n")))
                .isTrue();
        assertThat(Manifest.isOne(write("file,label,a\nraw/b.edf,x,1.5\nraw/b.edf,x,2\n")))
                .isFalse();
        assertThat(Manifest.isOne(write("file,label,a,b\np.edf,x,1.5,0.5\nq.edf,y,2,1\n")))
                .isFalse();
    }
}
