package org.icaflow.data.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.NumpyFiles;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.head.LetteredCap;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedRulesTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.edf"), bytes), hints);
    }

    private final EdfFile edf = Fixtures.edf(Fixtures.NAMES, VALUES, 100);

    private RecordingFile open() throws IOException {
        return open(edf.bytes(), ReadHints.NONE);
    }

    /** EdfFile stores tenths. */
    private void add(String label, IntUnaryOperator value) {
        edf.add(
                label,
                IntStream.range(0, 400).map(i -> 10 * value.applyAsInt(i)).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"boundary", "BAD boundary", "EDGE boundary", "bad_boundary", "discontinuity", "New Segment/"})
    void aJoinIsAGapAndNoEvent(String join) throws IOException {
        edf.annotate(
                StandardCharsets.UTF_8,
                "+0||$+0|" + join + "|",
                "+1||$+1.495|" + join + "|$+1.5|" + join + "|",
                "+2||$+2.5|go|",
                "+3||");
        Recording recording = open().recording();

        assertThat(recording.stretches()).containsExactly(new Stretch(0, 1.5), new Stretch(1.5, 2.5));
        assertThat(recording.events()).containsExactly(new Event(2.5, 0, "go"));
    }

    @Test
    void aJoinInASidecarIsAGapToo() throws IOException {
        Path file =
                edf.write(Files.createDirectories(folder.resolve("sub-1/eeg")).resolve("sub-1_task-a_eeg.edf"));
        Files.writeString(
                file.resolveSibling("sub-1_task-a_events.tsv"),
                "onset\tduration\ttrial_type\n1\t30\tboundary\n2\t0\tgo\n");

        assertThat(RecordingFile.open(file, ReadHints.NONE.withBids(true))
                        .recording()
                        .stretches())
                .containsExactly(new Stretch(0, 1), new Stretch(1, 3));
    }

    @ParameterizedTest
    @CsvSource({"EDF+D, 1.008, 2.016, 3.024", "EDF+C, 1.03, 2.06, 3.09", "EDF+C, 0.997, 1.994, 2.991"})
    void smallStepsBetweenEdfRecordsDoNotAddUp(String variant, String second, String third, double fourth)
            throws IOException {
        edf.variant = variant;
        edf.annotate(
                StandardCharsets.UTF_8,
                "+0||",
                "+" + second + "||",
                "+" + third + "||",
                "+" + fourth + "||$+" + (fourth + 0.5) + "|go|");
        RecordingFile file = open();

        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 4));
        assertThat(file.recording().events().get(0).onset()).isCloseTo(3.5, within(1e-9));
        assertThat(file.warnings()).singleElement().asString().contains("small steps");
    }

    @ParameterizedTest
    @CsvSource({
        "0 3 3 1 0, 3@1",
        "0 1 3 3 0, 3@2",
        "0 3 3 1 3 3 0, 3@1",
        "0 1 1 3 2 2 0, 1@1 2@4",
        "0 1 0 2 0, 1@1 2@3",
        "0 1 2 0, 1@1 2@2",
        "0 3 3 1 1 0, 3@1",
        "0 1 1 2 1 1, 1@1 2@3"
    })
    void aCodeCaughtInPassingIsNoEvent(String codes, String events) throws IOException {
        String[] first = codes.split(" ", -1);
        add("Trigger", i -> i < first.length ? Integer.parseInt(first[i]) : 0);

        assertThat(open().recording().events())
                .map(event -> event.label() + "@" + Math.round(100 * event.onset()))
                .containsExactly(events.split(" ", -1));
    }

    @Test
    void channelsThatAreNoEegAreToldByNameOrByBehaviour() throws IOException {
        add("COUNTER", i -> i % 128);
        add("GYROX", i -> i * i % 17);
        add("pkt", i -> i % 100);
        add("ticks", i -> 8 * i);
        add("y", i -> i / 200);
        add("in", i -> i == 100 || i == 300 ? i / 100 : 0);
        add("X1", i -> (int) VALUES[0][i]);
        RecordingFile file = open();

        assertThat(file.recording().channels())
                .filteredOn(channel -> channel.type() == Channel.Type.EEG)
                .map(Channel::name)
                .containsExactly("Fz", "Cz", "Pz", "X1");
        assertThat(file.recording().events()).containsExactly(new Event(1, 0, "1"), new Event(3, 0, "3"));
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains("'pkt' counts", "'ticks' only rises", "'y' rests", "'in' is 0");
        assertThat(open(edf.bytes(), ReadHints.NONE.withEvents("y")).recording().events())
                .containsExactly(new Event(2, 0, "1"));
        assertThatThrownBy(() -> open(edf.bytes(), ReadHints.NONE.withEvents("z")))
                .hasMessageContainingAll("'z'", "pkt");
    }

    @Test
    void eegThatBeginsFlatOrIsInVoltsOrIsDeadStaysEeg() throws IOException {
        double[][] values = Fixtures.signals(3, 3000, 1);
        Arrays.fill(values[0], 0, 2800, 0);
        Arrays.setAll(values[1], i -> values[1][i] * 1e-6);
        Arrays.fill(values[2], 0);

        assertThat(open(NumpyFiles.doubles(false, "3, 3000", values), ReadHints.NONE.withRate(100.0))
                        .recording()
                        .channels())
                .allMatch(channel -> channel.type() == Channel.Type.EEG);
    }

    @Test
    void aStackedColumnIsCutIntoTheNamedChannels() throws IOException {
        byte[] text = Fixtures.text(
                        new double[][] {
                            Arrays.stream(VALUES)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray()
                        },
                        ",",
                        true)
                .getBytes(StandardCharsets.UTF_8);
        ReadHints stacked = ReadHints.NONE.withRate(100.0).withLayout(ReadHints.Layout.STACKED);
        RecordingFile file = open(text, stacked.withNames(Fixtures.NAMES));

        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(Fixtures.names(open(text, file.neededHints()))).isEqualTo(Fixtures.NAMES);
        assertThatThrownBy(() -> open(text, stacked)).hasMessageContaining("names: [");
        assertThatThrownBy(() -> open(text, stacked.withNames(List.of("a", "b", "c", "d", "e", "f", "g"))))
                .hasMessageContainingAll("1200 values", "7 channels");
    }

    @Test
    void aLetteredCapsNamesAreNoPlaces() throws IOException {
        List<String> names = IntStream.range(0, 96)
                .mapToObj(i -> "ABC".charAt(i / 32) + Integer.toString(i % 32 + 1))
                .toList();
        RecordingFile file =
                open(Fixtures.edf(names, Fixtures.signals(96, 20, 1), 10).bytes(), ReadHints.NONE);

        assertThat(Fixtures.names(file)).isEqualTo(names);
        assertThat(file.recording().montage(List.of("C3", "C4")).placed()).isEmpty();
        assertThat(file.check(new int[] {66, 67})).singleElement().asString().contains("places are unknown");
        assertThat(LetteredCap.matches(List.of("A1", "A2", "C3", "C4"))).isFalse();
        assertThat(LetteredCap.matches(List.of("Cz", "C3", "B1"))).isFalse();
    }
}
