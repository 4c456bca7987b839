package org.icaflow.data.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextSignalTest {
    private static final double[][] VALUES = Fixtures.signals(3, 700, 1);
    private static final String CLEAN = "Fz,Cz,Pz\n" + Fixtures.text(VALUES, ",", true);
    private static final ReadHints RATE = new ReadHints(100.0, null, List.of(), false);

    @TempDir
    Path folder;

    private RecordingFile open(String text, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.writeString(folder.resolve("a.csv"), text), hints);
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String sample(int i) {
        return VALUES[0][i] + "," + VALUES[1][i] + "," + VALUES[2][i];
    }

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", ", "),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\n\n") + ",,\n,,",
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace("Fz,Cz,Pz", "Séance 3,,\n,,\nFZ , cz,Pz (µV)"),
                CLEAN.replace("Fz,Cz,Pz", "# Fz,Cz,Pz"),
                CLEAN.replace("Fz,Cz,Pz", "Fz,Cz,Pz\nuV,uV,uV"),
                "Impedance,5.1,4.2\n" + CLEAN,
                CLEAN.replace("Pz", "Pz,marker"),
                "\"Fz\" \"Cz\" \"Pz\"\n"
                        + rows(700, i -> "\"" + (i + 1) + "\" " + sample(i).replace(',', ' ')),
                ",Fz,Cz,Pz,note\n" + rows(700, i -> i + "," + sample(i) + ",fine"),
                rows(
                        3,
                        i -> Fixtures.NAMES.get(i) + ","
                                + Fixtures.text(new double[][] {VALUES[i]}, ",", false)
                                        .trim()));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void everySpellingGivesTheSameValues(String text) throws IOException {
        for (String charset : List.of("UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM")) {
            RecordingFile file = RecordingFile.open(Files.write(folder.resolve("a.txt"), text.getBytes(charset)), RATE);
            assertThat(Fixtures.names(file)).isEqualTo(Fixtures.NAMES);
            Fixtures.assertHolds(file, VALUES, 0);
            assertThat(file.warnings())
                    .hasSize(text.contains("note") ? 1 : 0)
                    .allMatch(warning -> warning.contains("'note'"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBareMatrixTakesRateAndNamesFromThePipeline(boolean multiplexed) throws IOException {
        String text = Fixtures.text(VALUES, " ", multiplexed);
        RecordingFile file = open(text, new ReadHints(50.0, "uV", List.of("O2", "O1", "Fz"), false));
        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().channels().get(0)).isEqualTo(new Channel("O2", "O2", Channel.Type.EEG, 50, 700));
        assertThat(Fixtures.names(open(text, RATE))).containsExactly("Ch1", "Ch2", "Ch3");
        assertThatThrownBy(() -> open(text, ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("data.rate");
    }

    @Test
    void neitherNumberedHeadersNorAnUnnamedClockAreSamples() throws IOException {
        RecordingFile numbered = open(CLEAN.replace("Fz,Cz,Pz", "0,1,2"), RATE);
        Fixtures.assertHolds(numbered, VALUES, 0);
        assertThat(numbered.warnings()).singleElement().asString().contains("first row");
        RecordingFile clocked = open(rows(700, i -> i / 100.0 + "," + sample(i)), RATE);
        Fixtures.assertHolds(clocked, VALUES, 0);
        assertThat(clocked.warnings()).singleElement().asString().contains("first column");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Time", "Zeit", "ČAS"})
    void timesGiveTheRateAndTheGapsAndLabelsGiveEvents(String time) throws IOException {
        RecordingFile file = open(
                time + " (ms),Fz,Cz,Pz,label\n"
                        + rows(
                                700,
                                i -> (10 * i + (i < 200 ? 0 : 3000)) + "," + sample(i)
                                        + (i < 400 ? ",open" : ",closed")),
                ReadHints.NONE);
        Fixtures.assertHolds(file, VALUES, 0);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(5, 5));
        assertThat(file.recording().events()).containsExactly(new Event(0, 7, "open"), new Event(7, 3, "closed"));
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("100 Hz is taken"));
    }

    @Test
    void anOpenBciHeaderWinsOverItsTimeStampsAndLostPacketsAreAGap() throws IOException {
        RecordingFile file = open(
                "%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\n"
                        + "Sample Index, EXG Channel 0, EXG Channel 1, EXG Channel 2, Accel Channel 0, Timestamp, Marker Channel, Timestamp (Formatted)\n"
                        + rows(
                                700,
                                i -> (i < 500 ? i : i + 5) % 256 + "," + sample(i) + ", 0.04, "
                                        + (1_557_936_053_329L + i / 30 * 121L) + ", " + (i == 125 ? 2 : 0)
                                        + ", 12:00:53.329")
                        + "193, 1.5",
                ReadHints.NONE);
        assertThat(file.format()).isEqualTo("OpenBCI");
        assertThat(file.recording().channels())
                .map(Channel::type)
                .containsExactly(Channel.Type.EEG, Channel.Type.EEG, Channel.Type.EEG, Channel.Type.OTHER);
        assertThat(file.recording().read(new int[] {2}, 0, 700).row(0)).isEqualTo(VALUES[2]);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 2), new Stretch(2.02, 0.8));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "2"));
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("last line"));
        assertThat(file.check(new int[] {0, 1, 2})).isEmpty();
    }

    @Test
    void anOldOpenBciFileHasNoHeaderAndTakesThePipelinesNames() throws IOException {
        RecordingFile file = open(
                "%OpenBCI Raw EEG Data\n%Number of channels = 3\n%Sample Rate = 200.0 Hz\n%Other Columns = EEG data in microvolts\n"
                        + rows(700, i -> i % 201 + ", " + sample(i) + ", 0, 0, 1, 12:00:53.329"),
                new ReadHints(null, null, Fixtures.NAMES, false));
        assertThat(Fixtures.names(file)).startsWith("Fz", "Cz", "Pz").hasSize(6);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 3.5));
    }

    @Test
    void theJitterOfMuseIsNoGap() throws IOException {
        Random jitter = new Random(1);
        double[] delays = jitter.doubles(60, 0, 0.02).toArray();
        RecordingFile file = open(
                "timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0\n"
                        + rows(
                                700,
                                i -> String.format(
                                        Locale.ROOT,
                                        "%.3f,%s,1,2,%d",
                                        1499.1 + i / 256.0 + delays[i / 12],
                                        sample(i),
                                        i == 128 ? 1 : 0)),
                ReadHints.NONE);
        assertThat(file.format()).isEqualTo("Muse");
        assertThat(file.recording().channels())
                .filteredOn(channel -> channel.type() == Channel.Type.EEG)
                .map(Channel::name)
                .containsExactly("TP9", "AF7", "AF8", "TP10");
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 700 / 256.0));
        assertThat(file.recording().events()).containsExactly(new Event(0.5, 0, "1"));
    }

    @Test
    void missingSamplesAreNaNAndTextSpoilsOnlyItsChannel() throws IOException {
        RecordingFile file = open("Fz,Cz,Pz\n1,2,3\nNaN,,3\n,,\n#N/A,2,oops\n5,2,3\n", RATE);
        assertThat(Fixtures.all(file.recording())[0])
                .isEqualTo(new double[] {1, Double.NaN, Double.NaN, Double.NaN, 5});
        assertThat(Inspection.of(folder.resolve("a.csv"), RATE).warnings())
                .anyMatch(warning -> warning.contains("missing in Fz, Cz"));
        assertThatThrownBy(() -> file.check(new int[] {2})).hasMessageContainingAll("Pz", "'oops' on line 5");
    }

    @Test
    void aChannelWithoutAnyNumberIsRefusedOnlyIfPicked() throws IOException {
        RecordingFile file = open("Fz,Cz,Pz\n1,,3\n2,,4\n", RATE);
        assertThat(file.check(new int[] {0, 2})).noneMatch(warning -> warning.contains("Cz"));
        assertThatThrownBy(() -> file.check(new int[] {1})).hasMessageContainingAll("Cz", "holds no number");
    }

    @Test
    void textInTheFirstRowDoesNotMakeAChannelANote() throws IOException {
        RecordingFile file = open("left,right,third\nabout 1,2,3\n1,2,3\n1,2,3\n", RATE);
        assertThatThrownBy(() -> file.check(new int[] {0})).hasMessageContainingAll("left", "'about 1' on line 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Fz,Cz/1,2/3/4,5|a.csv:3: the line has 1 cell",
                "Fz,Cz/1,5,2,5/1,5,2,5|a.csv:2: the row has 4 cells",
                "Fz;Cz/1,5;2/1.25;2|ambiguous",
                "Fz/1,5/2,25/3,5|ambiguous",
                "time,channel,value/0,Fz,1.5/0,Cz,2.5|Pivot",
                "subject,Fz,Cz/1,2,3/2,2,3|more than one person",
                "Fz,Cz,marker/1,2,0/2,7/1,2,0|a.csv:3: the line has 2 cells"
            })
    void whatCouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> open(text.replace('/', '\n'), RATE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            % fs = 2.500000e+02                                | 250
            Sampling rate: 1,000 Hz                            | 1000
            Sampling rate: 2.048 kHz                           | 2048
            Sampling Rate [Hz]: 250.000                        | 250
            % srate,250,250,250                                | 250
            % Accelerometer sample rate: 25/% EEG sample rate: 200 | 200
            % original_sfreq=1000                              | 100
            % sample rate: 25/% sample rate: 200               | 100
            """)
    void aStatedRateIsReadAsItIsMeantOrLeftToThePipeline(String notes, double rate) throws IOException {
        assertThat(open(notes.replace('/', '\n') + "\n" + CLEAN, RATE)
                        .recording()
                        .channels()
                        .get(0)
                        .rate())
                .isEqualTo(rate);
    }

    static Stream<IntFunction<String>> clocks() {
        LocalDateTime start = LocalDateTime.parse("2024-03-01T23:59:59");
        return Stream.of(
                millis -> start.plus(millis, ChronoUnit.MILLIS).toString(),
                millis -> start.plus(millis, ChronoUnit.MILLIS).toLocalTime().toString(),
                millis -> start.plusHours(13)
                        .plus(millis, ChronoUnit.MILLIS)
                        .format(DateTimeFormatter.ofPattern("hh:mm:ss.SSS", Locale.ROOT)),
                millis -> Long.toString(1_700_000_000_000_000L + 1000L * millis),
                millis -> Long.toString(1_000_000L * millis));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("clocks")
    void anyClockGivesTheRateAndTheGaps(IntFunction<String> clock) throws IOException {
        String rows = rows(700, i -> clock.apply(1 + 10 * i + (i < 200 ? 0 : 3000)) + "," + sample(i));
        List<Stretch> stretches =
                open("timestamp,Fz,Cz,Pz\n" + rows, ReadHints.NONE).recording().stretches();
        assertThat(stretches).map(Stretch::seconds).containsExactly(2.0, 5.0);
        assertThat(stretches.get(1).start()).isCloseTo(5, within(1e-9));
    }

    @Test
    void withoutTimesEachTrialStandsAlone() throws IOException {
        RecordingFile file = open("trial,Fz,Cz,Pz\n" + rows(700, i -> i / 400 + "," + sample(i)), RATE);
        assertThat(file.recording().stretches()).containsExactly(new Stretch(0, 4), new Stretch(4, 3));
    }

    @Test
    void neitherAnIndexNorAHeaderOfInstantsIsPartOfAChannelsLine() throws IOException {
        IntFunction<String> line =
                i -> Fixtures.text(new double[][] {VALUES[i]}, ",", false).trim();
        Fixtures.assertHolds(open(rows(3, i -> i + "," + line.apply(i)), RATE), VALUES, 0);
        String instants = rows(700, i -> "V" + (i + 1)).trim().replace('\n', ',');
        Fixtures.assertHolds(open(instants + "\n" + rows(3, line), RATE), VALUES, 0);
    }

    @Test
    void brainFlowsRawFileIsACytonAndALossAcrossTheCountersWrapIsAGap() throws IOException {
        String rows = rows(
                700,
                i -> (i < 250 ? i : i + 25) % 256 + "," + sample(i) + ",0.5".repeat(18) + "," + (1_700_000_000 + i / 30)
                        + "," + (i == 125 ? 2 : 0));
        Recording recording = open(rows.replace(',', '\t'), new ReadHints(250.0, null, List.of(), false))
                .recording();
        assertThat(recording.channels())
                .filteredOn(channel -> channel.type() == Channel.Type.EEG)
                .hasSize(8);
        assertThat(recording.read(new int[] {0}, 0, 700).row(0)).isEqualTo(VALUES[0]);
        assertThat(recording.stretches()).containsExactly(new Stretch(0, 1), new Stretch(1.1, 1.8));
        assertThat(recording.events()).containsExactly(new Event(0.5, 0, "2"));
    }

    @Test
    void ofMindMonitorOnlyTheRawColumnsAreEegAndABlinkIsNoSample() throws IOException {
        IntFunction<String> row = i -> (i == 256 ? "10:00:01.000,,,,,,/muse/elements/blink\n" : "")
                + String.format(Locale.ROOT, "10:00:%06.3f,0.5,%s,1", i / 256.0, sample(i));
        RecordingFile file = open(
                "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,Elements\n" + rows(700, row), ReadHints.NONE);
        assertThat(file.recording().channels())
                .filteredOn(channel -> channel.type() == Channel.Type.EEG)
                .map(Channel::name)
                .containsExactly("TP9", "AF7", "AF8", "TP10");
        assertThat(file.recording().read(new int[] {1}, 0, 700).row(0)).isEqualTo(VALUES[0]);
        assertThat(file.recording().events()).containsExactly(new Event(1, 0, "/muse/elements/blink"));
    }

    @Test
    void columnsThatOnlySoundLikeTroubleAreRead() throws IOException {
        RecordingFile file = open(
                "sensor,subject,Fz,Cz,Pz,stimulus\n"
                        + rows(700, i -> "cap," + (i < 9 ? "1," : i < 99 ? "1.0," : "NA,") + sample(i) + "," + i / 7.0),
                RATE);
        assertThat(Fixtures.names(file)).containsExactly("Fz", "Cz", "Pz", "stimulus");
        assertThat(file.recording().events()).isEmpty();
    }
}
