package org.icaflow.data.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadsetsTest {
    private static final int SAMPLES = 1024;
    private static final double[][] EEG = Fixtures.signals(8, SAMPLES, 1);
    private static final ReadHints RATE = new ReadHints(128.0, "uV", List.of(), false);

    @TempDir
    Path folder;

    private Path write(String name, String head, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                head + IntStream.range(0, SAMPLES).mapToObj(row).collect(Collectors.joining("\n", "", "\n")));
    }

    private static String eeg(int sample, int channels, String separator) {
        return IntStream.range(0, channels)
                .mapToObj(i -> Double.toString(EEG[i][sample]))
                .collect(Collectors.joining(separator));
    }

    private static String unix(int sample, double rate) {
        return String.format(Locale.ROOT, "%.6f", 1.6e9 + sample / rate);
    }

    private static int code(int sample) {
        return sample == 256 ? 1 : sample == 768 ? 2 : 0;
    }

    private static void assertEeg(RecordingFile file, double rate, double factor, String... names) {
        List<Channel> channels = file.recording().channels();
        int[] eeg = IntStream.range(0, channels.size())
                .filter(i -> channels.get(i).type() == Channel.Type.EEG)
                .toArray();
        assertThat(Arrays.stream(eeg).mapToObj(i -> channels.get(i).name())).containsExactly(names);
        assertThat(channels.get(eeg[0]).rate()).isEqualTo(rate);
        double[][] values = file.recording().read(eeg, 0, SAMPLES).values();
        for (int i = 0; i < eeg.length; i++) {
            assertThat(values[i])
                    .containsExactly(
                            Arrays.stream(EEG[i]).map(value -> value * factor).toArray());
        }
    }

    private static void assertCodes(RecordingFile file, double rate) {
        assertThat(file.recording().events())
                .containsExactly(new Event(256 / rate, 0, "1"), new Event(768 / rate, 0, "2"));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void anyBrainFlowBoardEndsInAClockAndAMarker(int channels) throws IOException {
        Path path = write(
                "a.csv", "", i -> i % 256 + "\t" + eeg(i, channels, "\t") + "\t0\t" + unix(i, 256) + "\t" + code(i));
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE);
        assertEeg(file, 256, 1, InputFile.numbered(channels).toArray(String[]::new));
        assertCodes(file, 256);
    }

    @Test
    void ofEmotivsMarkerColumnsOnlyTheValueGivesEvents() throws IOException {
        Path path = write(
                "a.csv",
                "title:x, sampling rate:eeg_128;mot_32\nTimestamp,EEG.Counter,EEG.AF3,EEG.F7,MarkerIndex,MarkerType,MarkerValueInt,CQ.AF3\n",
                i -> unix(i, 128) + "," + i % 128 + "," + eeg(i, 2, ",")
                        + (code(i) == 0 ? ",,,,4" : ",7,1," + code(i) + ",4"));
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE);
        assertEeg(file, 128, 1, "AF3", "F7");
        assertCodes(file, 128);
    }

    @Test
    void emotivsTestBenchNamesItsColumnsInOneCell() throws IOException {
        Path path = write(
                "a.csv",
                "title:x, sampling:128, labels:COUNTER AF3 F7 GYROX MARKER TIME_STAMP_s TIME_STAMP_ms, chan:7\n",
                i -> i % 129 + "," + eeg(i, 2, ",") + "," + (1650 + i % 3) + "," + code(i) + "," + i / 128 + ","
                        + i % 128 * 1000 / 128);
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE);
        assertEeg(file, 128, 1, "AF3", "F7");
        assertCodes(file, 128);
        assertThat(file.recording().stretches()).hasSize(1);
    }

    @Test
    void enobioTakesItsElectrodesFromTheInfoFileOrFromThePipeline() throws IOException {
        Path path = write(
                "a.easy",
                "",
                i -> eeg(i, 8, "\t") + "\t9800\t12\t-3\t" + code(i) + "\t" + (1_600_000_000_000L + 2L * i));
        String[] names = {"Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", "O2"};
        assertEeg(RecordingFile.open(path, ReadHints.NONE.withChannelNames(List.of(names))), 500, 1e-3, names);

        Files.writeString(
                folder.resolve("a.info"),
                "EEG sampling rate: 500 Samples/second\r\nEEG units: nV\r\nEEG montage:\r\n"
                        + IntStream.range(0, 8)
                                .mapToObj(i -> "\tChannel " + (i + 1) + ": " + names[i] + "\r\n")
                                .collect(Collectors.joining())
                        + "Accelerometer data: ON\r\n\tChannel 1: X\r\n");
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE);
        assertEeg(file, 500, 1e-3, names);
        assertCodes(file, 500);
        assertThat(file.files()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,Accelerometer X,Accelerometer Y,Accelerometer Z,"
                        + "Gyroscope X,Gyroscope Y,Gyroscope Z,Battery Level,Counter,Validation Indicator\n"
            })
    void aUnicornIsKnownWithOrWithoutItsHeaderAndItsCounterShowsLostSamples(String header) throws IOException {
        Path path = write(
                "a.csv",
                header,
                i -> eeg(i, 8, ",") + "," + eeg(SAMPLES - 1 - i, 6, ",") + ",93.3," + (i < 500 ? i + 1 : i + 26)
                        + ",1");
        String[] names = {"Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"};
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE.withChannelNames(List.of(names)));
        assertEeg(file, 250, 1, names);
        assertThat(file.recording().stretches()).map(Stretch::start).containsExactly(0.0, 2.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ch1,ch2,tick,pkt,bat,code,y\n"})
    void theClockCounterBatteryMarkerAndClassOfAnUnknownHeadsetAreNoEeg(String header) throws IOException {
        Path path = write(
                "a.csv",
                header,
                i -> eeg(i, 2, ",") + "," + 7.8125 * i + "," + i % 64 + "," + (88.5 - Math.floorDiv(i, 400)) + ","
                        + code(i) + ",1");
        RecordingFile file = RecordingFile.open(path, RATE);
        assertEeg(file, 128, 1, header.isEmpty() ? "Ch1" : "ch1", header.isEmpty() ? "Ch2" : "ch2");
        assertCodes(file, 128);
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains(header.isEmpty() ? "column 7" : "'y'", "only rises", "data.events");
    }

    @Test
    void aDeadElectrodeThatIsNamedLikeTheOthersStaysEeg() throws IOException {
        RecordingFile file = RecordingFile.open(write("a.csv", "ch1,ch2,ch3\n", i -> eeg(i, 2, ",") + ",0"), RATE);
        assertThat(file.recording().channels()).map(Channel::type).containsOnly(Channel.Type.EEG);
    }

    @Test
    void dataEventsNamesAColumnOfStatesOrOfMarkers() throws IOException {
        Path path = write("a.csv", "AF3,F7,eyeDetection,flash\n", i -> eeg(i, 2, ",") + "," + i / 512 + "," + code(i));
        assertThat(RecordingFile.open(path, RATE.withEvents("EyeDetection"))
                        .recording()
                        .events())
                .containsExactly(new Event(0, 4, "0"), new Event(4, 4, "1"));
        assertCodes(RecordingFile.open(path, RATE.withEvents("flash")), 128);
        assertThatThrownBy(() -> RecordingFile.open(path, RATE.withEvents("eyes")))
                .hasMessageContainingAll("'eyes'", "'eyeDetection', 'flash'");
    }

    @Test
    void aQuotedLineEndIsPartOfItsCellButALoneQuotationMarkSwallowsNoRow() throws IOException {
        Map<Integer, String> marks = Map.of(3, "\"left, then\nright\"", 300, "\"come", 302, "now\"");
        RecordingFile file = RecordingFile.open(
                write("a.csv", "Fz,Cz,marker\n", i -> eeg(i, 2, ",") + "," + marks.getOrDefault(i, "")), RATE);
        assertEeg(file, 128, 1, "Fz", "Cz");
        assertThat(file.recording().events()).map(Event::label).containsExactly("left, then\nright", "\"come", "now\"");
    }

    private static String clock(double seconds) {
        return String.format(Locale.ROOT, "2020-01-01 10:%02d:%06.3f", (int) seconds / 60, seconds % 60);
    }

    @Test
    void mindMonitorMayBeginWithABlinkButMustRecordAtItsFullRate() throws IOException {
        String header = "TimeStamp,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,Battery,Elements\n";
        Path path = write(
                "a.csv",
                header + clock(0) + ",,,,,,/muse/elements/blink\n",
                i -> clock(1 + i / 256.0) + "," + eeg(i, 4, ",") + ",80");
        RecordingFile file = RecordingFile.open(path, ReadHints.NONE);
        assertEeg(file, 256, 1, "TP9", "AF7", "AF8", "TP10");
        assertThat(file.recording().events()).containsExactly(new Event(0, 0, "/muse/elements/blink"));

        Path slow = write("b.csv", header, i -> clock(1.012 * i) + "," + eeg(i, 4, ",") + ",80");
        assertThatThrownBy(() -> RecordingFile.open(slow, RATE))
                .hasMessageContainingAll("one sample a second", "full rate");
    }
}
