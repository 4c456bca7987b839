package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.science.numeric.Matrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;

/** Odd inputs, from the file to the command's result. */
class InputsEndToEndTest {
    private static final double[][] VALUES = Fixtures.signals(3, 4 * 128, 1);
    private static final String FEATURES =
            "route: features\ndata: {manifest: study.csv, rate: 128, unit: uV, channels: [Fz, Cz, Pz]}\n";

    @TempDir
    Path folder;

    private Project project;

    @BeforeEach
    void makeProject() {
        project = new Project(folder);
    }

    private static EdfFile edf(double[][] values) {
        return Fixtures.edf(Fixtures.NAMES, values, 128);
    }

    /** Each row is "file,subject,label". */
    private void manifest(String... rows) throws IOException {
        Files.writeString(folder.resolve("study.csv"), "file,subject,label\n" + String.join("\n", rows));
    }

    private FeatureTable features(String pipeline) throws IOException {
        project.run(pipeline).succeeded();
        return FeatureTable.read(project.out().resolve("features.csv"), warning -> {
            throw new AssertionError(warning);
        });
    }

    /** The largest difference from the first recording's features, over the size of each column. */
    private static double difference(FeatureTable table, String file) {
        int first = table.recordings().indexOf(file);
        int rows = Collections.frequency(table.recordings(), table.recordings().get(0));
        assertThat(Collections.frequency(table.recordings(), file)).isEqualTo(rows);
        double largest = 0;
        for (double[] column : table.values().values()) {
            double size = Arrays.stream(column, 0, rows).map(Math::abs).max().orElseThrow();
            for (int row = 0; row < rows; row++) {
                largest = Math.max(largest, Math.abs(column[first + row] - column[row]) / size);
            }
        }
        return largest;
    }

    @Test
    void oneRecordingGivesTheSameFeaturesInEveryFormat() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "Fz,Cz,Pz\n" + Fixtures.text(VALUES, ",", true));
        EdfFile edf = edf(VALUES);
        edf.write(folder.resolve("a.edf"));
        edf.bdf = true;
        edf.tracks.get(0).label = "EEG FZ-Ref";
        edf.add("ECG", new int[40]);
        Collections.reverse(edf.tracks);
        edf.write(folder.resolve("a.bdf"));
        Fixtures.brainVision(folder, "a", VALUES, 128, "INT_16", false);
        Fixtures.write(Mat5.newMatFile().addArray("x", Fixtures.array(VALUES)), folder.resolve("a.mat"), true);
        Files.write(folder.resolve("a.fdt"), Fixtures.binary(VALUES, "IEEE_FLOAT_32", true));
        Fixtures.write(
                Mat5.newMatFile()
                        .addArray("EEG", Fixtures.eeglab(VALUES, 128, 1).set("data", Mat5.newString("a.fdt"))),
                folder.resolve("a.set"),
                true);
        manifest("a.csv,1,x", "a.edf,2,x", "a.bdf,3,x", "a.vhdr,4,x", "a.mat,5,x", "a.set,6,x");

        FeatureTable table = features(FEATURES);
        assertThat(table.columns()).hasSize(3 * 92);
        assertThat(difference(table, "a.mat")).isZero();
        assertThat(List.of("a.edf", "a.bdf", "a.vhdr"))
                .allSatisfy(file -> assertThat(difference(table, file)).isLessThan(1e-9));
        assertThat(difference(table, "a.set")).as("single precision").isLessThan(1e-5);
    }

    @Test
    void noFilterOrSegmentSpansAGap() throws IOException {
        double[][] other = Matrix.of(VALUES).copy().values();
        Stream.of(other).forEach(channel -> Arrays.fill(channel, 0, 192, 900));
        for (String name : List.of("a", "b")) {
            Fixtures.brainVision(
                    folder,
                    name,
                    name.equals("a") ? VALUES : other,
                    128,
                    "INT_16",
                    true,
                    "New Segment,,1,1,0,20200101120000000000",
                    "New Segment,,193,1,0,20200101120010000000");
        }
        manifest("a.vhdr,1,x", "b.vhdr,2,x");
        FeatureTable table = features(FEATURES + "preprocess: {bandpass: [1, 40]}");
        assertThat(Files.readAllLines(project.out().resolve("features.csv")).subList(1, 4))
                .map(line -> Double.parseDouble(line.split(",", 5)[3]))
                .containsExactly(0.0, 10.0, 11.0);
        assertThat(table.values().column(4)).isEqualTo(table.values().column(1));
    }

    @Test
    void mixedEegRatesNeedResampling() throws IOException {
        EdfFile edf = edf(Arrays.copyOf(VALUES, 2));
        edf.add("Pz", Fixtures.tenths(Fixtures.signals(1, 4 * 256, 2)[0]));
        edf.write(folder.resolve("a.edf"));
        manifest("a.edf,1,x");
        assertRefused(FEATURES, "a.edf", "preprocess.resample");
        assertThat(features(FEATURES + "preprocess: {resample: 128}").labels()).hasSize(4);
    }

    @Test
    void offsetsFlatChannelsAndMissingSamplesGiveFiniteFeaturesAndWarnings() throws IOException {
        double[][] values = Matrix.of(VALUES).copy().values();
        Arrays.setAll(values[0], i -> VALUES[0][i] + 60_000);
        Arrays.fill(values[1], 5);
        values[2][200] = Double.NaN;
        Files.writeString(folder.resolve("a.csv"), "Fz,Cz,Pz\n" + Fixtures.text(values, ",", true));
        manifest("a.csv,1,=1+1");
        assertThat(features(FEATURES).labels()).containsExactly("=1+1", "=1+1", "=1+1");
        assertThat(project.out().resolve("features.csv")).content().contains(",'=1+1,");
        assertThat(project.summary().get("warnings").inline()).contains("Cz", "flat", "missing");
        assertThat(project.result("dropped.csv")).contains("Pz");
    }

    @Test
    void anAverageReferenceGivesFiniteComponentsAndAWarningOfTheLostRank() throws IOException {
        edf(VALUES).write(folder.resolve("a.edf"));
        project.run("route: ica\ndata: {files: [a.edf]}\npreprocess: {reference: average}")
                .succeeded();
        assertThat(project.csv("unmixing.csv"))
                .hasSize(2)
                .allMatch(row -> Double.isFinite(Double.parseDouble(row.get("Cz"))));
        assertThat(project.summary().get("warnings").inline()).contains("rank");
    }

    @Test
    void openBciChannelsTakeThePipelinesNames() throws IOException {
        String rows = Fixtures.text(VALUES, ",", true).replace("\n", ",0.5\n");
        project.write(
                "a.txt", "%Sample Rate = 128 Hz\nEXG Channel 0,EXG Channel 1,EXG Channel 2,Accel Channel 0\n" + rows);
        edf(VALUES).write(folder.resolve("a.edf"));
        manifest("a.edf,1,x", "a.txt,2,x");
        assertThat(difference(features(FEATURES), "a.txt")).isLessThan(1e-9);
    }

    @Test
    void aRepairIsKeptWithTheRunAndThePatientIsNot() throws IOException {
        EdfFile edf = edf(VALUES);
        edf.declaredRecords = "-1";
        edf.patient = "Erika_Mustermann";
        edf.write(folder.resolve("a.edf"));
        manifest("a.edf,1,<script>alert(1)</script>");
        features(FEATURES);
        assertThat(project.out().resolve("run.json"))
                .content()
                .contains("a.edf", "number of records")
                .doesNotContain("Mustermann");
        assertThat(project.out().resolve("report.html")).content().doesNotContain("<script>alert");
    }

    @Test
    void aCopyUnderAnotherSubjectIsRefused() throws IOException {
        Files.copy(edf(VALUES).write(folder.resolve("a.edf")), folder.resolve("b.edf"));
        manifest("a.edf,1,x", "b.edf,2,y");
        assertRefused(FEATURES, "a.edf", "b.edf", "leak");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x x x x|''|class",
                "x x x y|''|subject",
                "x x y y|validate: {folds: 5}|folds",
                "x x y y|segment: {seconds: 5}|segment.seconds"
            })
    void aStudyThatIsShortOfSomethingSaysOfWhat(String labels, String settings, String word) throws IOException {
        String[] rows = labels.split(" ", -1);
        for (int i = 0; i < rows.length; i++) {
            edf(Fixtures.signals(3, 4 * 128, i)).write(folder.resolve(i + ".edf"));
            rows[i] = i + ".edf," + i + "," + rows[i];
        }
        manifest(rows);
        assertRefused("data: {manifest: study.csv}\n" + settings, word);
    }

    @Test
    void inspectGivesTheFactsAsJsonAndDescribesTablesToo() throws IOException {
        edf(VALUES).write(folder.resolve("a.edf"));
        manifest("a.edf,1,x");
        assertThat(project.command("inspect", "--json", folder.resolve("a.edf"))
                        .out()
                        .replaceAll("\\s", ""))
                .contains(
                        "\"format\":\"EDF\"",
                        "{\"label\":\"Cz\",\"name\":\"Cz\",\"type\":\"eeg\",\"rate\":128",
                        "\"samples\":512",
                        "\"warnings\":[]");
        assertThat(project.command("inspect", folder.resolve("study.csv")).out())
                .contains("manifest, 1 row");
        assertThat(project.command("inspect", folder.resolve("none.edf")).code())
                .isEqualTo(2);
    }

    @Test
    void inspectGoesOnPastAFileThatItRefuses() throws IOException {
        edf(VALUES).write(folder.resolve("a.edf"));
        edf(VALUES).write(folder.resolve("c.edf"));
        Project.Result result =
                project.command("inspect", folder.resolve("a.edf"), folder.resolve("b.edf"), folder.resolve("c.edf"));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.out()).contains("a.edf: EDF", "c.edf: EDF");
        assertThat(result.err()).contains("b.edf");
    }

    private void assertRefused(String pipeline, String... words) throws IOException {
        assertThat(project.run(pipeline).refusal()).contains(words);
    }
}
