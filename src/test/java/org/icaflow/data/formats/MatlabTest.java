package org.icaflow.data.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.inspect.Inspection;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Struct;

class MatlabTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);
    private static final ReadHints TOLD = new ReadHints(100.0, "uV", List.of("O1", "T3", "Fz"), false);

    @TempDir
    Path folder;

    private RecordingFile open(MatFile variables, boolean compressed, ReadHints hints) throws IOException {
        return RecordingFile.open(Fixtures.write(variables, folder.resolve("a.set"), compressed), hints);
    }

    private RecordingFile open(Struct eeg) throws IOException {
        return open(Mat5.newMatFile().addArray("EEG", eeg), true, ReadHints.NONE);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void eeglabFieldsMayStandUnderEegOrAtTheTop(boolean top, boolean compressed) throws IOException {
        Struct eeg = Fixtures.eeglab(VALUES, 100, 1, "go 51 0");
        MatFile variables = Mat5.newMatFile();
        if (top) {
            eeg.getFieldNames().forEach(name -> variables.addArray(name, eeg.get(name)));
        } else {
            variables.addArray("EEG", eeg);
        }
        RecordingFile file = open(variables, compressed, ReadHints.NONE);
        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.format()).isEqualTo("EEGLAB");
        assertThat(Fixtures.names(file)).isEqualTo(Fixtures.NAMES);
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "go"));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void samplesMayStandInAnFdtFileThatWasRenamedWithItsSet() throws IOException {
        Struct eeg = Fixtures.eeglab(VALUES, 100, 1).set("data", Mat5.newString("C:\\study\\old.fdt"));
        Path data = Files.write(folder.resolve("a.fdt"), Fixtures.binary(VALUES, "IEEE_FLOAT_32", true));
        RecordingFile file = open(eeg);
        Fixtures.assertHolds(file, VALUES, 1e-5);
        assertThat(file.files()).map(FileNames::name).containsExactly("a.set", "a.fdt");
        assertThat(file.warnings()).singleElement().asString().contains("old.fdt", "a.fdt");
        Files.write(data, new byte[120]);
        assertThatThrownBy(() -> open(eeg))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("promises 400");
    }

    @Test
    void aBoundaryIsAGapAsLongAsWhatWasCutOut() throws IOException {
        Recording recording = open(Fixtures.eeglab(VALUES, 100, 1, "boundary 100.5 250", "7 151 50", "-99 300.5 NaN"))
                .recording();
        assertThat(recording.stretches()).containsExactly(new Stretch(0, 1), new Stretch(3.5, 2), new Stretch(5.5, 1));
        assertThat(recording.events()).containsExactly(new Event(4, 0.5, "7"));
    }

    @Test
    void eachEpochIsAStretch() throws IOException {
        RecordingFile file = open(Fixtures.eeglab(VALUES, 100, 2, "a 51 1", "b 251 1"));
        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2, 2));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "a"), new Event(2.5, 0, "b"));
    }

    @ParameterizedTest
    @CsvSource({"epoched-v73.set, 4, 2", "top-level-v73.set, 1, 2", "matrix-v73.mat, 1, 0"})
    void version73GivesTheSameValues(String name, int stretches, int events) throws IOException {
        double[][] expected = new double[3][];
        Arrays.setAll(
                expected,
                channel -> IntStream.range(0, 40)
                        .mapToDouble(i -> 100.0 * channel + i)
                        .toArray());
        byte[] bytes = Fuzz.resource(name);
        RecordingFile file = RecordingFile.open(Files.write(folder.resolve(name), bytes), ReadHints.NONE);
        Fixtures.assertHolds(file, expected, 0);
        assertThat(Fixtures.names(file)).isEqualTo(Fixtures.NAMES);
        assertThat(file.recording().stretches()).hasSize(stretches);
        assertThat(file.recording().events())
                .isEqualTo(List.of(new Event(0.5, 0, "go"), new Event(2.5, 0.5, "7"))
                        .subList(0, events));
        Path cut = Files.write(folder.resolve("cut.set"), Arrays.copyOf(bytes, bytes.length / 3));
        assertThatThrownBy(() -> Inspection.of(cut, ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLongerSideOfAMatrixIsTime(boolean transposed) throws IOException {
        double[][] values = Fixtures.signals(3, 40_000, 2);
        Array matrix = Fixtures.array(transposed ? Matrix.of(values).transpose().values() : values);
        RecordingFile file = open(Mat5.newMatFile().addArray("anything", matrix), true, TOLD);
        Fixtures.assertHolds(file, values, 0);
        assertThat(Fixtures.names(file)).containsExactly("O1", "T7", "Fz");
    }

    @Test
    void aMissingRateOrAWrongNumberOfNamesIsAskedForByKey() {
        MatFile variables = Mat5.newMatFile().addArray("x", Fixtures.array(VALUES));
        assertThatThrownBy(() -> open(variables, false, ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("data.rate");
        assertThatThrownBy(() -> open(variables, false, new ReadHints(1.0, null, List.of("Fz"), false)))
                .hasMessageContainingAll("3 channels", "data.channels");
    }

    @Test
    void aRateAndNamesBesideTheMatrixWin() throws IOException {
        Struct study = Mat5.newStruct()
                .set("values", Fixtures.array(VALUES))
                .set("Fs", Mat5.newScalar(250))
                .set("labels", Mat5.newChar(3, 2));
        for (int i = 0; i < 6; i++) {
            study.getChar("labels").setChar(i, "FCPzzz".charAt(i));
        }
        RecordingFile file = open(Mat5.newMatFile().addArray("study", study), false, TOLD);
        assertThat(file.recording().channels().get(1)).isEqualTo(new Channel("Cz", "Cz", Channel.Type.EEG, 250, 400));
        assertThat(file.warnings()).singleElement().asString().contains("250 Hz");
    }

    @Test
    void twoMatricesAreAmbiguous() {
        MatFile variables =
                Mat5.newMatFile().addArray("left", Fixtures.array(VALUES)).addArray("right", Fixtures.array(VALUES));
        assertThatThrownBy(() -> open(variables, false, TOLD))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'left'", "'right'");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileCutShortIsRefused(boolean compressed) throws IOException {
        Path file = Fixtures.write(
                Mat5.newMatFile().addArray("x", Fixtures.array(VALUES)), folder.resolve("a.mat"), compressed);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
        assertThatThrownBy(() -> RecordingFile.open(file, TOLD))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.mat", "cut short");
    }

    @Test
    void nestingPastTheLimitIsRefused() {
        Array nested = Mat5.newScalar(1);
        for (int depth = 0; depth <= Limits.NESTING; depth++) {
            nested = Mat5.newCell(1, 1).set(0, nested);
        }
        MatFile variables = Mat5.newMatFile().addArray("x", nested);
        assertThatThrownBy(() -> open(variables, true, TOLD))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("32 levels");
    }

    private static Array names(String... names) {
        Cell cells = Mat5.newCell(names.length, 1);
        IntStream.range(0, names.length).forEach(i -> cells.set(i, Mat5.newString(names[i])));
        return cells;
    }

    @Test
    void theRateAndNamesNearestToTheMatrixWin() throws IOException {
        Struct original = Mat5.newStruct().set("Fs", Mat5.newScalar(1000)).set("label", names("Pz", "Cz", "Fz"));
        Struct eeg = Mat5.newStruct()
                .set("hdr", original)
                .set("trial", Fixtures.array(VALUES))
                .set("fsample", Mat5.newScalar(250))
                .set("label", names("Fz", "Cz", "Pz"));
        MatFile variables = Mat5.newMatFile().addArray("fs", Mat5.newScalar(50)).addArray("data", eeg);
        assertThat(open(variables, false, ReadHints.NONE).recording().channels().get(0))
                .isEqualTo(new Channel("Fz", "Fz", Channel.Type.EEG, 250, 400));
    }

    @Test
    void signalsInCellsAreRefusedAndNoLesserMatrixIsTakenForThem() {
        Cell trials = Mat5.newCell(1, 2).set(0, Fixtures.array(VALUES)).set(1, Fixtures.array(VALUES));
        Struct data = Mat5.newStruct().set("trial", trials).set("sampleinfo", Fixtures.array(new double[2][2]));
        assertThatThrownBy(() -> open(Mat5.newMatFile().addArray("data", data), false, TOLD))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'data.trial'", "in parts");
    }

    @Test
    void aFirstChannelOfTimesIsNoEeg() throws IOException {
        double[] times = IntStream.range(0, 400).mapToDouble(i -> i / 100.0).toArray();
        MatFile variables = Mat5.newMatFile().addArray("x", Fixtures.array(new double[][] {times, VALUES[0]}));
        assertThat(open(variables, false, new ReadHints(100.0, "uV", List.of(), false))
                        .recording()
                        .channels())
                .map(Channel::type)
                .containsExactly(Channel.Type.OTHER, Channel.Type.EEG);
    }
}
