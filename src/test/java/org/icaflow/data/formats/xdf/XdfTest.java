package org.icaflow.data.formats.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.XdfWriter;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XdfTest {
    private static final double[][] VALUES = Fixtures.signals(3, 400, 1);

    @TempDir
    Path folder;

    private RecordingFile open(byte[] bytes, ReadHints hints) throws IOException {
        return RecordingFile.open(Files.write(folder.resolve("a.xdf"), bytes), hints);
    }

    private static XdfWriter streams(int rate) {
        return new XdfWriter()
                .stream(1, "amp", "EEG", rate, "double64", Fixtures.NAMES).stream(
                        2, "task", "Markers", 0, "string", List.of("m"));
    }

    /** The number of the stored sample at an event's onset. */
    private static long sampleOf(Event event, Recording recording, int rate) {
        double before = 0;
        for (Stretch stretch : recording.stretches()) {
            if (event.onset() < stretch.start() + stretch.seconds() - 1e-9) {
                return Math.round((before + event.onset() - stretch.start()) * rate);
            }
            before += stretch.seconds();
        }
        return -1;
    }

    /**
     * Three clocks drift apart, the amplifier is off its nominal rate, stamps jitter by more than a sample, some
     * measurements of the offsets are far off, samples are lost once, and the task's computer is restarted.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void eachMarkerFallsOnItsSampleThoughTheClocksDrift(int seed) throws IOException {
        Random random = new Random(seed);
        int rate = 250;
        double[][] values = Fixtures.signals(3, 200 * rate, seed);
        int lossAt = 60 * rate + random.nextInt(20 * rate);
        double trueRate = rate * (1 + 1e-3 * random.nextGaussian());
        double amplifierDrift = 3e-4 * random.nextGaussian();
        double taskDrift = 3e-4 * random.nextGaussian();
        IntToDoubleFunction time = i -> 1000 + (i + (i >= lossAt ? 25 : 0)) / trueRate;
        XdfWriter xdf = streams(rate);
        List<Long> planted = new ArrayList<>();
        for (int from = 0; from < values[0].length; from += rate) {
            double now = time.applyAsDouble(from);
            DoubleUnaryOperator amplifier = t -> 50_000 + t * (1 + amplifierDrift);
            DoubleUnaryOperator task = t -> (now < 1120 ? -900 : -1010) + t * (1 + taskDrift);
            if (from % (5 * rate) == 0) {
                double error = 5e-5 * random.nextGaussian() + (from % (55 * rate) == 10 * rate ? 0.05 : 0);
                xdf.offset(1, amplifier.applyAsDouble(now), now - amplifier.applyAsDouble(now) + error);
                xdf.offset(2, task.applyAsDouble(now), now - task.applyAsDouble(now) - error);
            }
            xdf.samples(
                    1,
                    values,
                    from,
                    from + rate,
                    i -> amplifier.applyAsDouble(time.applyAsDouble(i)) + 0.005 * random.nextGaussian());
            int sample = from + random.nextInt(rate);
            xdf.marker(2, task.applyAsDouble(time.applyAsDouble(sample)), "go");
            planted.add((long) sample);
        }
        RecordingFile file = open(xdf.bytes(), ReadHints.NONE);

        Fixtures.assertHolds(file, values, 0);
        assertThat(file.recording().stretches()).hasSize(2);
        assertThat(file.recording().stretches().get(0).seconds() * rate).isCloseTo(lossAt, within(1e-6));
        assertThat(file.recording().events())
                .map(event -> sampleOf(event, file.recording(), rate))
                .isEqualTo(planted);
    }

    @Test
    void stampsThatAreLeftOutFollowTheRateAndOneLostSampleIsAGap() throws IOException {
        double[][] values = Fixtures.signals(3, 1000, 1);
        XdfWriter xdf = streams(100)
                .samples(1, values, 0, 430, i -> i == 0 ? 7 : Double.NaN)
                .samples(1, values, 430, 1000, i -> i == 430 ? 11.31 : Double.NaN);
        Recording recording =
                open(xdf.marker(2, 12, "go").bytes(), ReadHints.NONE).recording();

        assertThat(recording.stretches()).map(Stretch::seconds).containsExactly(4.3, 5.7);
        assertThat(recording.events())
                .singleElement()
                .satisfies(event -> assertThat(sampleOf(event, recording, 100)).isEqualTo(499));
    }

    @Test
    void theStreamsToReadFollowTheirTypesOrThePipeline() throws IOException {
        byte[] bytes = streams(100).stream(3, "gaze", "Gaze", 100, "double64", List.of("x", "y", "z", "w")).stream(
                        4, "port", "Markers", 100, "double64", List.of("code"))
                .samples(1, VALUES, 0, 400, i -> i / 100.0)
                .samples(3, Fixtures.signals(4, 400, 2), 0, 400, i -> i / 100.0)
                .samples(4, new double[][] {{0, 5, 5, 0}}, 0, 4, i -> 2 + i / 100.0)
                .marker(2, 1, "go")
                .bytes();
        RecordingFile file = open(bytes, ReadHints.NONE);

        assertThat(Fixtures.names(file)).isEqualTo(Fixtures.NAMES);
        assertThat(file.recording().events()).containsExactly(new Event(1, 0, "go"), new Event(2.01, 0, "5"));
        assertThat(file.warnings()).singleElement().asString().contains("not read: 'gaze'");
        assertThat(open(bytes, ReadHints.NONE.withEvents("port")).recording().events())
                .map(Event::label)
                .containsExactly("5");
        assertThat(open(bytes, ReadHints.NONE.withChannelNames(List.of("x")))
                        .neededHints()
                        .channelNames())
                .containsExactly("x");
        assertThat(Fixtures.names(open(bytes, ReadHints.NONE.withChannelNames(List.of("x")))))
                .contains("x");
        assertThatThrownBy(() -> open(bytes, ReadHints.NONE.withEvents("keys")))
                .hasMessageContainingAll("'keys'", "'task'", "'port'");
    }

    @Test
    void whatComesBeforeAnUnfinishedChunkIsKept() throws IOException {
        byte[] bytes = streams(100)
                .samples(1, VALUES, 0, 300, i -> i / 100.0)
                .samples(1, VALUES, 300, 400, i -> i / 100.0)
                .bytes();
        RecordingFile file = open(Arrays.copyOf(bytes, bytes.length - 9), ReadHints.NONE);

        assertThat(file.recording().channels().get(0).samples()).isEqualTo(300);
        assertThat(file.warnings()).singleElement().asString().contains("cut short");
        assertThatThrownBy(() -> open(streams(100).marker(2, 1, "go").bytes(), ReadHints.NONE))
                .hasMessageContainingAll("no stream of signals", "'amp'");
    }

    @Test
    void aHeaderWithADocumentTypeIsRefused() {
        byte[] bytes = new XdfWriter()
                .header(
                        1,
                        "<!DOCTYPE info [<!ENTITY n '3'>]><info><channel_count>&n;</channel_count><channel_format>int8</channel_format></info>")
                .bytes();

        assertThatThrownBy(() -> open(bytes, ReadHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("plain XML");
    }

    @Test
    void aTriggerChannelBesideAStreamOfMarkersIsNamedAndCanBeChosen() throws IOException {
        double[][] values = {
            VALUES[0],
            IntStream.range(0, 400).mapToDouble(i -> i == 250 ? 4 : 0).toArray()
        };
        byte[] bytes = streams(100).stream(3, "cap", "EEG", 100, "double64", List.of("Cz", "Trig1"))
                .samples(3, values, 0, 400, i -> i / 100.0)
                .marker(2, 1, "go")
                .bytes();

        assertThat(open(bytes, ReadHints.NONE).warnings())
                .singleElement()
                .asString()
                .contains("'Trig1'", "data.events");
        assertThat(open(bytes, ReadHints.NONE.withEvents("Trig1")).recording().events())
                .containsExactly(new Event(2.5, 0, "4"));
    }
}
