package org.icaflow.data.formats.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.science.head.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.edf"), bytes), hints);
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource({
        "a.cnt, 'Version 3.0', Neuroscan",
        "a.cnt, 'RIFF1234CNT ', ANT Neuro",
        "a.x, PAR1, Parquet",
        "a.dat, '\200\2}q', pickle",
        "a.eeg, EEG-1100A V01.00, Nihon Kohden",
        "a.cdt, '\1\2\3', Curry"
    })
    void aFormatThatIsNotReadIsNamedWithAWayToConvertIt(String name, String start, String format) throws IOException {
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(start.getBytes(StandardCharsets.ISO_8859_1), 99));

        assertThat(Formats.unread(file)).contains(format).containsAnyOf("Export it", "Convert it", "numpy.savez");
        assertThatThrownBy(() -> RecordingFile.open(file, ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(format);
    }

    @Test
    void aFolderMayBeAFormatAndWhatIsReadIsNotForeign() throws IOException {
        Path mff = Files.createDirectory(folder.resolve("a.mff"));

        assertThatThrownBy(() -> RecordingFile.open(mff, ReadHints.NONE)).hasMessageContaining("EGI");
        assertThatThrownBy(() -> RecordingFile.open(folder, ReadHints.NONE)).hasMessageContaining("is a folder");
        assertThat(Formats.unread(Files.writeString(folder.resolve("a.raw"), "1,2\n3,4\n")))
                .isNull();
    }

    @Test
    void aLengthThatDisagreesWithTheHeaderIsNamed() throws IOException {
        double[][] values = Fixtures.signals(3, 4000, 1);
        String edf = new String(Fixtures.edf(Fixtures.NAMES, values, 100).bytes(), StandardCharsets.ISO_8859_1);
        byte[] lineEnds = edf.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1);

        assertThat(open(lineEnds, ReadHints.NONE).warnings())
                .singleElement()
                .asString()
                .contains("a.edf", "longer than its header", "text mode");
    }

    @Test
    void aBrokenHeaderOfTheSameStemSpoilsNoOtherFile() throws IOException {
        Path header = Fixtures.brainVision(folder, "a", VALUES, 100, "INT_16", true);
        assertThat(RecordingFile.open(folder.resolve("a.eeg"), ReadHints.NONE).format())
                .isEqualTo("BrainVision");
        Files.delete(folder.resolve("a.eeg"));
        Path csv = Files.writeString(folder.resolve("a.csv"), Fixtures.text(VALUES, ",", true));

        Fixtures.assertHolds(RecordingFile.open(csv, ReadHints.NONE.withRate(100.0)), VALUES, 0);
        assertThatThrownBy(() -> RecordingFile.open(header, ReadHints.NONE)).hasMessageContaining("a.eeg");
    }

    @Test
    void aVAmpStoresOneMoreValueThanItHasChannels() throws IOException {
        Path header = Fixtures.brainVision(
                folder,
                "a",
                new double[][] {VALUES[0], VALUES[1], VALUES[2], new double[400]},
                100,
                "IEEE_FLOAT_32",
                true);
        Files.writeString(
                header,
                Files.readString(header).replace("Data Exchange", "V-Amp Data")
                        + "[Coordinates]\nCh1=1,45,90\nCh2=0,0,0\n");
        RecordingFile file = RecordingFile.open(header, ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-5);
        assertThat(file.recording().positions()).isEqualTo(Map.of("Fz", Position.ofAngles(45, 90)));
    }

    @Test
    void aCorrectedReaderHasAVersionAndNoExtensionIsClaimedTwice() throws IOException {
        assertThat(open(Fixtures.edf(Fixtures.NAMES, VALUES, 100).bytes(), ReadHints.NONE)
                        .readerVersion())
                .isGreaterThan(1);
        assertThat(Formats.all()).flatMap(Format::extensions).doesNotHaveDuplicates();
    }
}
