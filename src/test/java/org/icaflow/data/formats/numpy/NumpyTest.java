package org.icaflow.data.formats.numpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.NumpyFiles;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumpyTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.npy"), bytes), hints);
    }

    private static final ReadHints RATE = ReadHints.NONE.withRate(100.0);

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void theLongerSideIsTimeInEitherOrderOfStorage(boolean fortran, boolean timeFirst) throws IOException {
        double[][] stored =
                fortran == timeFirst ? VALUES : Matrix.of(VALUES).transpose().values();

        Fixtures.assertHolds(
                open(NumpyFiles.doubles(fortran, timeFirst ? "400, 3" : "3, 400", stored), RATE), VALUES, 0);
    }

    @Test
    void halfPrecisionAndBigEndianNumbersAreRead() throws IOException {
        byte[] halves = {0x3C, 0, (byte) 0xC1, 0, 0, 1};

        assertThat(
                        Fixtures.all(open(NumpyFiles.array(">f2", false, "3,", halves), RATE)
                                .recording())[0])
                .containsExactly(1, -2.5, Math.pow(2, -24));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anArchiveGivesTheRateTheNamesAndTheEvents(boolean compressed) throws IOException {
        RecordingFile file = open(
                NumpyFiles.archive(
                        compressed,
                        Map.of(
                                "data",
                                NumpyFiles.doubles(false, "3, 400", VALUES),
                                "sfreq",
                                NumpyFiles.doubles(false, "", new double[] {200}),
                                "ch_names",
                                NumpyFiles.texts(Fixtures.NAMES),
                                "events",
                                NumpyFiles.doubles(false, "2, 3", new double[] {100, 0, 1, 300, 0, 2}))),
                ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(Fixtures.names(file)).isEqualTo(Fixtures.NAMES);
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "1"), new Event(1.5, 0, "2"));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void theClassesTellWhichAxisHoldsTheTrials() throws IOException {
        RecordingFile file = open(
                NumpyFiles.archive(
                        true,
                        Map.of(
                                "X",
                                NumpyFiles.doubles(false, "3, 4, 100", VALUES),
                                "y",
                                NumpyFiles.texts(List.of("a", "b", "b", "a")))),
                RATE);

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().stretches()).hasSize(4);
        assertThat(file.recording().events()).startsWith(new Event(0, 1, "a"), new Event(1, 1, "b"));
    }

    @Test
    void withoutClassesTrialsComeFirstAndAWarningSaysSo() throws IOException {
        assertThat(open(NumpyFiles.doubles(false, "3, 4, 100", VALUES), RATE).warnings())
                .singleElement()
                .asString()
                .contains("3 trials of 4 channels by 100 samples");
    }

    @Test
    void picklesAreNeverReadAndNoLesserArrayStandsInForOne() throws IOException {
        byte[] pickle = NumpyFiles.array("|O", false, "2,", new byte[20_000]);
        byte[] signals = NumpyFiles.doubles(false, "3, 400", VALUES);

        assertThatThrownBy(() -> open(pickle, RATE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("pickled");
        assertThatThrownBy(() -> open(NumpyFiles.archive(false, Map.of("trials", pickle, "times", signals)), RATE))
                .hasMessageContainingAll("'trials'", "pickled");
        assertThat(open(
                                NumpyFiles.archive(
                                        false,
                                        Map.of(
                                                "info",
                                                NumpyFiles.array("|O", false, "", new byte[20]),
                                                "eeg",
                                                signals)),
                                RATE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("'info'", "pickled");
    }

    @Test
    void aShapeThatPromisesTooMuchIsRefused() {
        assertThatThrownBy(() -> open(NumpyFiles.doubles(false, "3, 999999999999", VALUES), RATE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
    }
}
