package org.icaflow.data.formats.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionTest {
    private static final double[][] VALUES = Fixtures.signals(3, 700, 1);

    @TempDir
    Path folder;

    private Path write(String format, boolean multiplexed, String... markers) throws IOException {
        return Fixtures.brainVision(folder, "a", VALUES, 100, format, multiplexed, markers);
    }

    private static RecordingFile open(Path file) {
        return RecordingFile.open(file, ReadHints.NONE);
    }

    private static void replace(Path file, String old, String text) throws IOException {
        Files.writeString(file, Files.readString(file).replace(old, text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT_16", "INT_32", "IEEE_FLOAT_32", "ASCII"})
    void everyLayoutGivesTheSameValues(String format) throws IOException {
        for (boolean multiplexed : new boolean[] {true, false}) {
            Path header = write(format, multiplexed);
            Fixtures.assertHolds(open(header), VALUES, 1e-5);
            Files.writeString(header, Files.readString(header).replace("\n", "\r\n"), StandardCharsets.ISO_8859_1);
            Fixtures.assertHolds(open(header), VALUES, 1e-5);
            assertThat(open(header).warnings()).isEmpty();
            assertThat(open(header).check(new int[] {0, 1, 2})).isEmpty();
        }
    }

    @Test
    void aWindowsHeaderMayEndManyLinesInLettersBeyondAscii() throws IOException {
        Path header = write("INT_16", true);
        String comment = "[Comment]\n" + "Resolution 0.1 µV\n".repeat(16);
        Files.writeString(header, (Files.readString(header) + comment).replace("\n", "\r\n"));
        Fixtures.assertHolds(open(header), VALUES, 1e-5);
    }

    @Test
    void textMayHaveDecimalCommasAndNames() throws IOException {
        Path header = write("ASCII", true);
        Files.writeString(
                folder.resolve("a.eeg"),
                "Fz Cz Pz\n" + Fixtures.text(VALUES, "  ", true).replace('.', ','));
        replace(header, "SkipLines=0", "SkipLines=1\nDecimalSymbol=,");
        Fixtures.assertHolds(open(header), VALUES, 0);
    }

    @Test
    void aRenamedTripleIsFoundByItsStemAndAllThreeFilesCount() throws IOException {
        write("INT_16", true, "Stimulus,S  1,11,1,0");
        for (String extension : List.of("vhdr", "vmrk", "eeg")) {
            Files.move(folder.resolve("a." + extension), folder.resolve("b." + extension));
        }
        RecordingFile file = open(folder.resolve("b.vhdr"));
        Fixtures.assertHolds(file, VALUES, 1e-9);
        assertThat(file.files()).map(FileNames::name).containsExactly("b.vhdr", "b.eeg", "b.vmrk");
        assertThat(file.warnings()).hasSize(2).allMatch(warning -> warning.contains("b.vhdr"));
        assertThat(file.recording().events()).containsExactly(new Event(0.1, 0, "S  1", "Stimulus"));
        assertThat(open(folder.resolve("b.eeg")).files())
                .map(FileNames::name)
                .containsExactly("b.eeg", "b.vhdr", "b.vmrk");
    }

    @Test
    void noMarkerFileIsAWarningAndNoDataFileARefusal() throws IOException {
        Path header = write("INT_16", true);
        Files.delete(folder.resolve("a.vmrk"));
        assertThat(open(header).warnings()).singleElement().asString().contains("no marker file");
        Files.delete(folder.resolve("a.eeg"));
        assertThatThrownBy(() -> open(header))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'a.eeg'");
    }

    @Test
    void newSegmentsLieAtTheirDates() throws IOException {
        Recording recording = open(write(
                        "INT_16",
                        true,
                        "New Segment,,1,1,0,20201231235959000000",
                        "New Segment,,201,1,0,20210101000009000000",
                        "Comment,a\\1b,251,100,0",
                        "New Segment,,501,1,0",
                        "Stimulus,1,501,1,0",
                        "Response,1,551,1,0"))
                .recording();
        assertThat(recording.stretches()).containsExactly(new Stretch(0, 2), new Stretch(10, 3), new Stretch(13, 2));
        assertThat(recording.events())
                .containsExactly(
                        new Event(10.5, 1, "a,b", "Comment"),
                        new Event(13, 0, "1", "Stimulus"),
                        new Event(13.5, 0, "1", "Response"));
    }

    @Test
    void dataCutShortAreKeptOnlyWhereTheChannelsCanStillBeFound() throws IOException {
        for (boolean multiplexed : new boolean[] {true, false}) {
            Path header = write("INT_16", multiplexed);
            replace(header, "DataFormat", "DataPoints=2000000000\nDataFormat");
            if (multiplexed) {
                Fixtures.assertHolds(open(header), VALUES, 1e-9);
                assertThat(open(header).warnings()).singleElement().asString().contains("cut short");
            } else {
                assertThatThrownBy(() -> open(header))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("promises 2000000000");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NumberOfChannels=3, NumberOfChannels=2000000000, NumberOfChannels",
                "NumberOfChannels=3, NumberOfChannels=4, Ch4",
        "SamplingInterval=, SamplingInterval=-, SamplingInterval", "INT_16, INT_12, BinaryFormat",
        "DataFormat, 'DataType=FREQUENCYDOMAIN\nDataFormat', DataType"
    })
    void aBadKeyIsNamed(String old, String text, String key) throws IOException {
        Path header = write("INT_16", true);
        replace(header, old, text);
        assertThatThrownBy(() -> open(header))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.vhdr", key);
    }

    @Test
    void segmentsOfOneLengthNeedNoMarkers() throws IOException {
        Path header = write("INT_16", true);
        replace(header, "DataFormat=", "SegmentationType=FIXTIME\nSegmentDataPoints=350\nDataFormat=");
        assertThat(open(header).recording().stretches()).containsExactly(new Stretch(0, 3.5), new Stretch(3.5, 3.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"¦ÌV", "?V", "\ufffdV"})
    void aGarbledMicroSignIsStillMicro(String unit) {
        assertThat(VoltageUnits.microvolts(unit)).isEqualTo(1);
    }
}
