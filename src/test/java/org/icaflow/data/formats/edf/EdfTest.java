package org.icaflow.data.formats.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.inspect.Inspection;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfTest {
    private static final double[][] VALUES = Fixtures.signals(3, 40, 1);

    @TempDir
    Path folder;

    private final EdfFile edf = Fixtures.edf(Fixtures.NAMES, VALUES, 10);

    private RecordingFile open() throws IOException {
        return open(edf.bytes(), ReadHints.NONE);
    }

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.edf"), bytes), hints);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSoundFileIsReadWithoutAWarning(boolean bdf) throws IOException {
        edf.bdf = bdf;
        RecordingFile file = open();
        Fixtures.assertHolds(file, VALUES, 1e-9);
        assertThat(file.recording().channels().get(1)).isEqualTo(new Channel("Cz", "Cz", Channel.Type.EEG, 10, 40));
        assertThat(file.warnings()).isEmpty();
        assertThat(file.check(new int[] {0, 1, 2})).isEmpty();
    }

    @Test
    void aRecordLargerThanTheWindowIsReadInPieces() throws IOException {
        double[][] values = Fixtures.signals(2, 90_000, 2);
        Fixtures.assertHolds(open(Fixtures.edf(Fixtures.NAMES, values, 90_000).bytes(), ReadHints.NONE), values, 1e-9);
    }

    @Test
    void headersAreLatin1AndAnnotationsUtf8OrElseLatin1() throws IOException {
        edf.patient = "Müller José";
        edf.tracks.get(0).unit = "µV";
        edf.tracks.get(1).label = "Réf 1";
        edf.annotate(UTF_8, "+0||$+0.5|zavřít|", "+1||", "+2||", "+3||");
        edf.annotate(ISO_8859_1, "", "+1.5~2|fermé|", "", "");
        RecordingFile file = open();
        Fixtures.assertHolds(file, VALUES, 1e-9);
        assertThat(Fixtures.names(file)).containsExactly("Fz", "Réf 1", "Pz");
        assertThat(file.check(new int[] {0})).isEmpty();
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "zavřít"), new Event(1.5, 2, "fermé"));
        assertThat(Inspection.of(folder.resolve("a.edf"), ReadHints.NONE).toString())
                .doesNotContain("Müller");
    }

    @ParameterizedTest
    @CsvSource({"false, -1", "true, -1", "false, 4", "true, 99999999"})
    void wholeRecordsAreCountedFromTheSize(boolean bdf, String declared) throws IOException {
        edf.bdf = bdf;
        edf.declaredRecords = declared;
        RecordingFile file = open(Arrays.copyOf(edf.bytes(), edf.bytes().length - 7), ReadHints.NONE);
        assertThat(Fixtures.all(file.recording())[2]).containsExactly(Arrays.copyOf(VALUES[2], 30), within(1e-9));
        assertThat(file.warnings()).singleElement().asString().contains("a.edf", "3 whole");
    }

    @Test
    void decimalCommasAreNumbers() throws IOException {
        edf.tracks.get(0).physicalMin = "-3276,8";
        edf.tracks.get(0).physicalMax = "3276,7";
        edf.seconds = "0,5";
        Fixtures.assertHolds(open(), VALUES, 1e-9);
        assertThat(open().recording().channels().get(0).rate()).isEqualTo(20);
    }

    @Test
    void aRoundedDurationStillGivesAWholeRate() throws IOException {
        edf.seconds = "0.033333";
        assertThat(open().recording().channels().get(0).rate()).isEqualTo(300);
        edf.seconds = "0.3";
        assertThat(open().recording().channels().get(0).rate()).isCloseTo(100 / 3.0, within(1e-12));
    }

    @Test
    void anEcgAtAnotherRateChangesNothing() throws IOException {
        edf.add("ECG", new int[12]);
        Collections.rotate(edf.tracks, 1);
        Recording recording = open().recording();
        assertThat(recording.channels().get(0)).isEqualTo(new Channel("ECG", "ECG", Channel.Type.ECG, 3, 12));
        assertThat(recording.read(new int[] {1, 3}, 0, 40).row(1)).containsExactly(VALUES[2], within(1e-9));
    }

    @Test
    void namesAreUniqueAndOnlyPickedChannelsMustBeValid() throws IOException {
        edf.tracks.get(0).label = "T3";
        edf.tracks.get(1).label = "T7";
        edf.add("-", new int[4]).physicalMax = "-3276.8";
        edf.add("-", new int[4]).digitalMax = "";
        RecordingFile file = open();
        assertThat(Fixtures.names(file)).containsExactly("T7#2", "T7", "Pz", "-", "-#2");
        assertThat(file.warnings()).isEmpty();
        assertThat(file.check(new int[] {2})).isEmpty();
        assertThat(file.check(new int[] {1})).singleElement().asString().contains("T7#2");
        assertThatThrownBy(() -> file.check(new int[] {2, 3}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.edf", "range", "data.channels");
    }

    @Test
    void annotationsAloneAreRefused() {
        edf.tracks.clear();
        edf.seconds = "0";
        edf.annotate(UTF_8, "+0||", "+1||", "+2||", "+3||");
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("no signal");
    }

    @ParameterizedTest
    @CsvSource({"V, 1e6", "mV, 1e3", "uV, 1", "µV, 1", "ÂµV, 1", "UV, 1", "nV, 1e-3"})
    void unitsBecomeMicrovoltsWhateverThePipelineSays(String unit, double factor) throws IOException {
        edf.tracks.get(0).unit = unit;
        RecordingFile file = open(edf.bytes(), new ReadHints(null, "mV", List.of(), false));
        assertThat(Fixtures.all(file.recording())[0][5]).isCloseTo(factor * VALUES[0][5], within(1e-9 * factor));
        assertThat(file.check(new int[] {0}).toString().contains("implausible")).isEqualTo(factor != 1);
    }

    @Test
    void aMissingUnitIsThePipelinesOrAWarning() throws IOException {
        edf.tracks.get(0).unit = "";
        assertThat(open().check(new int[] {0, 1})).singleElement().asString().contains("Fz", "data.unit");
        RecordingFile told = open(edf.bytes(), new ReadHints(null, "mV", List.of(), false));
        assertThat(Fixtures.all(told.recording())[0][5]).isCloseTo(1000 * VALUES[0][5], within(1e-6));
        assertThat(told.check(new int[] {0, 1, 2})).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"EDF+D, 0", "EDF+C, 1"})
    void eventsKeepTheirTimesAcrossGaps(String variant, int warnings) throws IOException {
        edf.variant = variant;
        edf.annotate(UTF_8, "+0.25||", "+1.25||", "+10.25||$+10.75|go|", "+11.25||");
        RecordingFile file = open();
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(10, 2));
        assertThat(file.recording().events()).containsExactly(new Event(10.5, 0, "go"));
        assertThat(file.warnings()).hasSize(warnings);
    }

    @Test
    void overlappingRecordsAreRefusedOnlyWhereGapsAreDeclared() throws IOException {
        edf.annotate(UTF_8, "+0||", "+0||", "+0||", "+0||");
        assertThat(open().recording().stretches()).containsExactly(new Stretch(0, 4));
        edf.variant = "EDF+D";
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("record 2");
    }

    @Test
    void theLowBitsOfStatusAreEvents() throws IOException {
        int[] status = new int[40];
        Arrays.fill(status, 0x900000);
        Arrays.fill(status, 5, 8, 0x900003);
        Arrays.fill(status, 20, 40, 0x110000);
        status[30] = 0x11FF01;
        edf.bdf = true;
        edf.add("Status", status);
        Recording recording = open().recording();
        assertThat(recording.channels().get(3).type()).isEqualTo(Channel.Type.TRIGGER);
        assertThat(recording.events()).containsExactly(new Event(0.5, 0, "3"), new Event(3, 0, "65281"));
    }

    @Test
    void theContentDecidesTheFormat() throws IOException {
        edf.bdf = true;
        edf.variant = "EDF+C";
        RecordingFile file = RecordingFile.open(edf.write(folder.resolve("a é.CSV")), ReadHints.NONE);
        assertThat(file.format()).isEqualTo("BDF+");
        Fixtures.assertHolds(file, VALUES, 1e-9);
    }

    @Test
    void aHeaderThatPromisesTooMuchIsRefused() {
        assertThatThrownBy(() -> open(Arrays.copyOf(edf.bytes(), 600), ReadHints.NONE))
                .hasMessageContainingAll("cut short", "1024");
        edf.tracks.get(0).declaredSamples = "99999999";
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("promises");
        edf.tracks.get(0).declaredSamples = "many";
        assertThatThrownBy(this::open).hasMessageContainingAll("signal 1", "byte 904", "'many'");
    }

    @ParameterizedTest
    @CsvSource({
        "'', empty",
        "version https://git-lfs.github.com/spec/v1, git lfs pull",
        "GDF 2.10, GDF",
        "<html>, web page",
        "hello, does not begin as EDF does"
    })
    void whatIsNoRecordingIsNamedForWhatItIs(String content, String cause) {
        assertThatThrownBy(() -> open(content.getBytes(UTF_8), ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.edf", cause);
    }

    @Test
    void inspectionNamesOffsetsAndFlatChannels() throws IOException {
        edf.tracks.get(0).physicalMin = "56723.2";
        edf.tracks.get(0).physicalMax = "63276.7";
        edf.tracks.get(1).digital = new int[40];
        Inspection inspection = Inspection.of(edf.write(folder.resolve("a.edf")), ReadHints.NONE);
        double mean = Arrays.stream(VALUES[0]).average().orElseThrow();
        double variance = Arrays.stream(VALUES[0])
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / 39;
        assertThat(inspection.channels().get(0).mean()).isCloseTo(60_000 + mean, within(1e-8));
        assertThat(inspection.channels().get(0).std()).isCloseTo(Math.sqrt(variance), within(1e-8));
        assertThat(inspection.warnings())
                .satisfiesExactly(
                        offset -> assertThat(offset).contains("offset", "Fz"),
                        flat -> assertThat(flat).contains("flat", "Cz"));
    }

    @Test
    void aReturnToTheIdleLevelIsNoEvent() throws IOException {
        int[] status = new int[40];
        Arrays.fill(status, 0xFF00);
        status[5] = 0xFF01;
        status[30] = 0xFF02;
        edf.bdf = true;
        edf.add("Status", status);
        assertThat(open().recording().events()).containsExactly(new Event(0.5, 0, "65281"), new Event(3, 0, "65282"));
    }

    @Test
    void roundedTimeStampsAreNeitherGapsNorOverlaps() throws IOException {
        edf.seconds = "0.0625";
        edf.annotate(UTF_8, "+0||", "+0.06||", "+0.13||", "+0.19||");
        edf.variant = "EDF+D";
        assertThat(open().recording().stretches()).containsExactly(new Stretch(0, 0.25));
    }

    @Test
    void aJumpOfLessThanHalfARecordIsAGapInAContinuousFileToo() throws IOException {
        edf.annotate(UTF_8, "+0||", "+1||", "+2.25||", "+3.25||");
        assertThat(open().recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2.25, 2));
    }

    @Test
    void aListThatRunsOnFromTheTimeStampKeepsItsOwnOnset() throws IOException {
        edf.annotate(UTF_8, "+0.0||", "+1.0||+1.5|closed|", "+2.0||+3|", "+3.0||");
        assertThat(open().recording().events()).containsExactly(new Event(1.5, 0, "closed"), new Event(2, 0, "+3"));
    }
}
