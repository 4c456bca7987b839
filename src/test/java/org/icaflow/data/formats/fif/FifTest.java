package org.icaflow.data.formats.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.icaflow.data.formats.FifWriter;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a_raw.fif"), bytes), hints);
    }

    private static FifWriter raw(int firstSample) {
        return FifWriter.measurement("").start(102).integers(208, firstSample);
    }

    @Test
    void buffersAreCalibratedAndChannelsKeepTheirMarksAndPlaces() throws IOException {
        RecordingFile file = open(
                FifWriter.measurement("Cz")
                        .start(102)
                        .buffer(VALUES, 0, 250)
                        .buffer(VALUES, 250, 400)
                        .end()
                        .end()
                        .bytes(),
                ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-4);
        assertThat(file.recording().markedBad()).containsExactly("Cz");
        assertThat(file.recording().positions())
                .isEqualTo(Map.of("Fz", new Position(0, 1, 1), "Cz", new Position(0, 0, 1)));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void eventsBesideTheFileCountFromTheAcquisitionAndASkipIsAGap() throws IOException {
        Path events = Files.write(
                folder.resolve("a-eve.fif"),
                new FifWriter().events("", 1050, 0, 1, 1650, 0, 2).bytes());
        RecordingFile file = open(
                raw(1000)
                        .buffer(VALUES, 0, 200)
                        .integers(301, 2)
                        .buffer(VALUES, 200, 400)
                        .end()
                        .end()
                        .bytes(),
                ReadHints.NONE);

        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(6, 2));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "1"), new Event(6.5, 0, "2"));
        assertThat(file.files()).contains(events);
        assertThatThrownBy(() -> RecordingFile.open(events, ReadHints.NONE)).hasMessageContaining("events only");
    }

    @Test
    void aNamedFileOfEventsTakesThePlaceOfTheOneBeside() throws IOException {
        Files.write(
                folder.resolve("a-eve.fif"),
                new FifWriter().events("", 1050, 0, 1).bytes());
        Path named = Files.write(
                folder.resolve("other.fif"),
                new FifWriter().events("", 1100, 0, 7).bytes());
        RecordingFile file =
                open(raw(1000).buffer(VALUES, 0, 400).end().end().bytes(), ReadHints.NONE.withEventsFile(named));

        assertThat(file.recording().events()).containsExactly(new Event(1, 0, "7"));
    }

    @Test
    void annotationsAreTimedFromTheFirstStoredSampleAndAJoinIsAGap() throws IOException {
        FifWriter fif = FifWriter.measurement("")
                .start(3810)
                .floats(3568, 10.5, 12)
                .floats(3569, 11.5, 12)
                .text(206, "a{COLON}b:EDGE boundary")
                .end();
        Recording recording = open(
                        fif.start(102)
                                .integers(208, 1000)
                                .buffer(VALUES, 0, 400)
                                .end()
                                .end()
                                .bytes(),
                        ReadHints.NONE)
                .recording();

        assertThat(recording.events()).containsExactly(new Event(0.5, 1, "a:b"));
        assertThat(recording.stretches()).containsExactly(new Stretch(0, 2), new Stretch(2, 2));
    }

    @Test
    void aSplitRecordingIsReadWholeThroughItsFirstFile() throws IOException {
        byte[] first = raw(0).buffer(VALUES, 0, 100)
                .start(118)
                .integers(115, 2)
                .text(118, "/elsewhere/a_raw-1.fif")
                .end()
                .end()
                .end()
                .bytes();
        assertThatThrownBy(() -> open(first, ReadHints.NONE)).hasMessageContainingAll("a_raw-1.fif", "not beside it");

        Path second = Files.write(
                folder.resolve("a_raw-1.fif"),
                raw(100).start(118)
                        .integers(115, 1)
                        .text(118, "a_raw.fif")
                        .end()
                        .buffer(VALUES, 100, 400)
                        .end()
                        .end()
                        .bytes());
        Fixtures.assertHolds(open(first, ReadHints.NONE), VALUES, 1e-4);
        assertThatThrownBy(() -> RecordingFile.open(second, ReadHints.NONE)).hasMessageContaining("later part");
    }

    @Test
    void wholeBuffersOfAFileCutShortAreKept() throws IOException {
        byte[] bytes = raw(0).buffer(VALUES, 0, 250)
                .buffer(VALUES, 250, 400)
                .end()
                .end()
                .bytes();
        RecordingFile file = open(Arrays.copyOf(bytes, bytes.length - 100), ReadHints.NONE);

        assertThat(file.recording().channels().get(0).samples()).isEqualTo(250);
        assertThat(file.warnings()).singleElement().asString().contains("cut short");
    }

    @Test
    void epochsAreStretchesLabelledByNameByCodeOrFromTheMetadata() throws IOException {
        byte[] bytes = FifWriter.measurement("")
                .start(103)
                .start(373)
                .events("left:1;right:2", 500, 0, 2, 600, 0, 1)
                .start(3811)
                .text(206, "[{\"face\":\"old\"},{\"face\":null}]")
                .end()
                .integers(208, -50)
                .epochs(VALUES, 2)
                .end()
                .end()
                .end()
                .bytes();
        RecordingFile file = open(bytes, ReadHints.NONE);

        Fixtures.assertHolds(file, VALUES, 1e-4);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2, 2));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "right"), new Event(2.5, 0, "left"));
        assertThat(file.warnings()).singleElement().asString().contains("overlap");
        assertThat(open(bytes, ReadHints.NONE.withEvents("value")).recording().events())
                .map(Event::label)
                .containsExactly("2", "1");
        assertThat(open(bytes, ReadHints.NONE.withEvents("face")).recording().events())
                .containsExactly(new Event(0.5, 0, "old"));
        assertThatThrownBy(() -> open(bytes, ReadHints.NONE.withEvents("house")))
                .hasMessageContainingAll("'house'", "'face'");
    }
}
