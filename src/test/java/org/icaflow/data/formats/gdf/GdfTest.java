package org.icaflow.data.formats.gdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.GdfFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GdfTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.gdf"), bytes), hints);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.25", "2.10", "2.51"})
    void eachVersionGivesTheSameSamplesAndEvents(String version) throws IOException {
        RecordingFile file = open(
                GdfFile.bytes(version, VALUES, new int[] {51, 769, 125}, new int[] {301, 33024, 1}), ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-9);
        assertThat(file.recording().channels().get(1)).isEqualTo(new Channel("Cz", "Cz", Channel.Type.EEG, 100, 400));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 1.25, "769"), new Event(3, 0, "33024"));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aNewRunBeginsAStretchAndOddEventsAreWarnedOf() throws IOException {
        RecordingFile file = open(
                GdfFile.bytes(
                        "2.10", VALUES, new int[] {101, 32766, 0}, new int[] {201, 1023, 0}, new int[] {999, 769, 0}),
                ReadHints.NONE);

        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 1), new Stretch(1, 3));
        assertThat(file.recording().events()).map(Event::label).containsExactly("32766", "1023");
        assertThat(file.warnings())
                .satisfiesExactly(
                        rejected -> assertThat(rejected).contains("1 trial as rejected"),
                        late -> assertThat(late).contains("left out 1 event"));
    }

    @Test
    void wholeRecordsOfAFileCutShortAreKept() throws IOException {
        byte[] bytes = GdfFile.bytes("2.10", VALUES, new int[] {51, 769, 0});
        RecordingFile file = open(Arrays.copyOf(bytes, 1280 + 10 * 56 + 5), ReadHints.NONE);

        assertThat(file.recording().channels().get(0).samples()).isEqualTo(40);
        assertThat(file.warnings()).singleElement().asString().contains("cut short", "events");
        assertThat(open(Arrays.copyOf(bytes, bytes.length - 3), ReadHints.NONE).warnings())
                .singleElement()
                .asString()
                .contains("table of events");
        assertThatThrownBy(() -> open(Arrays.copyOf(bytes, 600), ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("damaged GDF");
    }
}
