package org.icaflow.data.formats.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.inspect.Inspection;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files from the test suites of other readers. */
@Tag("recordings")
class SampleFilesTest {
    private static final Path FORMATS = Path.of("../shared/data/formats");

    static Stream<String> expected() throws IOException {
        return Files.readAllLines(FORMATS.resolve("expected.tsv")).stream().skip(1);
    }

    @ParameterizedTest
    @MethodSource("expected")
    void theFirstChannelIsAsExpected(String row, @TempDir Path folder) {
        String[] cells = row.split("\t", -1);
        String json = new Project(folder)
                .command("inspect", "--json", FORMATS.resolve(cells[0]))
                .succeeded()
                .out();
        Node.Sequence channels = (Node.Sequence) ((Node.Mapping) Json.parse(json)).get("channels");
        Node.Mapping first = (Node.Mapping) channels.items().get(0);
        double mean = Double.parseDouble(cells[4]);
        double std = Double.parseDouble(cells[5]);
        assertThat(first.get("label").inline()).isEqualTo(cells[1]);
        assertThat(Double.parseDouble(first.get("rate").inline())).isEqualTo(Double.parseDouble(cells[2]));
        assertThat(first.get("samples").inline()).isEqualTo(cells[3]);
        assertThat(Double.parseDouble(first.get("mean").inline()))
                .isCloseTo(mean, within(1e-7 * (Math.abs(mean) + std)));
        assertThat(Double.parseDouble(first.get("std").inline())).isCloseTo(std, within(1e-7 * std));
    }

    @ParameterizedTest
    @CsvSource({"bv_export_bv_txt_txt_vector, bv_export_bv_txt_bin_vector", "bv_segexport_ascii, bv_segexport_bin"})
    void vectorizedTextHoldsWhatItsBinaryTwinHolds(String text, String binary) {
        Path folder = FORMATS.resolve("brainvision/eeguana");
        Recording twin = RecordingFile.open(folder.resolve(binary + ".vhdr"), ReadHints.NONE)
                .recording();
        RecordingFile file = RecordingFile.open(folder.resolve(text + ".vhdr"), ReadHints.NONE);
        Fixtures.assertHolds(file, Fixtures.all(twin), 1e-3);
        assertThat(file.recording().events()).isEqualTo(twin.events());
    }

    @ParameterizedTest
    @CsvSource({
        "muse/muse-lsl/data_2017-09-13-15.30.01.csv, 256, 4, 197",
        "openbci/OpenBCI_GUI/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt, 250, 8, 0"
    })
    void headsetExportsAreOneStretch(String name, double rate, int eeg, int events) {
        Inspection inspection = Inspection.of(FORMATS.resolve(name), ReadHints.NONE);
        assertThat(inspection.channels())
                .filteredOn(channel -> channel.type() == Channel.Type.EEG)
                .hasSize(eeg)
                .allMatch(channel -> channel.rate() == rate);
        assertThat(inspection.stretches()).hasSize(1);
        assertThat(inspection.events()).hasSize(events);
    }

    @ParameterizedTest
    @CsvSource({"clock_resets.xdf, 8, 27815, 175", "empty_streams.xdf, 1, 10, 1", "minimal.xdf, 3, 9, 9"})
    void xdfSamplesHaveTheirChannelsSamplesAndMarkers(String name, int channels, long samples, int markers) {
        Inspection inspection = Inspection.of(FORMATS.resolve("xdf/example-files/" + name), ReadHints.NONE);

        assertThat(inspection.channels()).hasSize(channels).allMatch(channel -> channel.samples() == samples);
        assertThat(inspection.events()).hasSize(markers).allMatch(event -> event.onset() >= 0 && event.onset() < 560);
    }

    /** The figures are MNE 1.3's. The two files state units that lie a million apart, and the FIF's events a sample later. */
    @Test
    void aSessionInFifAndInGdfHoldsTheSameSignalsAndTrials() {
        String session = "../shared/data/ssvep/subject01/record-[2012.07.06-19.02.16]";
        Recording fif = RecordingFile.open(Path.of(session + "_raw.fif"), ReadHints.NONE)
                .recording();
        RecordingFile gdf = RecordingFile.open(Path.of(session + ".gdf"), ReadHints.NONE);
        double[][] values = Fixtures.all(fif);
        assertThat(values[0][0]).isCloseTo(6717.27, within(0.01));
        Stream.of(values).forEach(channel -> Arrays.setAll(channel, i -> channel[i] / 1e6));

        Fixtures.assertHolds(gdf, values, 1e-7);
        assertThat(fif.events()).hasSize(32).startsWith(new Event(3965 / 256.0, 0, "1"));
        assertThat(gdf.recording().events())
                .hasSize(97)
                .filteredOn(event -> event.label().equals("32779"))
                .map(Event::onset)
                .isEqualTo(fif.events().stream()
                        .map(event -> event.onset() - 1 / 256.0)
                        .toList());
    }
}
