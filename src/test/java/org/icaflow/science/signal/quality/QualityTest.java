package org.icaflow.science.signal.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Loss.Reason;
import org.icaflow.science.signal.MadeUp;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Repair.BadChannel;
import org.icaflow.science.signal.Repair.Cause;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.SegmentSettings.Reject;
import org.junit.jupiter.api.Test;

/** Faults planted in a made-up recording of 40 s. */
class QualityTest {
    private static final List<String> NAMES = Electrodes.TEN_TWENTY;
    private static final int RATE = 128;

    private final Random random = new Random(3);
    private final double[][] rows = sound();

    /** A source that all channels share, and a weaker one of each channel's own. */
    private static double[][] sound() {
        double[] shared = MadeUp.signal(99, 40 * RATE, RATE);
        double[][] rows = new double[NAMES.size()][];
        Arrays.setAll(
                rows,
                channel -> Vectors.minus(
                        shared, Vectors.scaled(MadeUp.signal(7919 * (channel + 1), shared.length, RATE), 0.3)));
        return rows;
    }

    private static MadeUp recording(double[][] rows) {
        return MadeUp.of(NAMES, RATE, rows);
    }

    private static RecordingLevels levels(double[][] rows) {
        return RecordingLevels.of(recording(rows), NAMES);
    }

    private List<Loss> rejected(Reject reject) {
        PreprocessSettings filtered = new PreprocessSettings(
                null, PreprocessSettings.Reference.NONE, PreprocessSettings.Notch.at(50), null, 100.0);
        return Screening.of(
                        new SegmentReader(recording(rows).prepared(filtered)),
                        new SegmentSettings(2, 0, Map.of(), null, null, reject, 0))
                .losses();
    }

    private List<BadChannel> badChannels() {
        return RecordingSurvey.of(recording(rows), NAMES, null, List.of()).faulty();
    }

    @Test
    void aSoundRecordingHasNoFaultNoBadChannelAndNoRejectedSegment() {
        assertThat(levels(rows).faults()).isEmpty();
        assertThat(badChannels()).isEmpty();
        assertThat(rejected(Reject.AUTO)).isEmpty();
    }

    @Test
    void levelsAreThoseOfAKnownSignal() {
        double[] signal = new double[10 * RATE];
        Arrays.setAll(
                signal,
                i -> -500 + 10 * Math.cos(2 * Math.PI * 12 * i / RATE) + 30 * Math.cos(2 * Math.PI * 60 * i / RATE));
        RecordingLevels levels = RecordingLevels.of(new MadeUp().with("Cz", RATE, signal), List.of("Cz"));
        assertThat(levels.offset()).isCloseTo(500, within(1e-9));
        assertThat(levels.amplitude()).isCloseTo(10 / Math.sqrt(2), within(0.05));
        assertThat(levels.mains()).isCloseTo(0.9, within(0.01));
        assertThat(levels.faults())
                .singleElement()
                .extracting(Fault::finding)
                .asString()
                .contains("mostly mains", "60 Hz", "Cz");
    }

    @Test
    void aFlatHalfAndAClippedChannelAreNamed() {
        Arrays.fill(rows[2], 20 * RATE, 40 * RATE, 0);
        Arrays.setAll(rows[4], i -> Math.min(rows[4][i], 15));
        assertThat(levels(rows).faults())
                .extracting(Fault::finding)
                .satisfiesExactly(
                        flat -> assertThat(flat).contains("flat", "20 of 40 s", "F7"),
                        clipped -> assertThat(clipped).contains("clipped").endsWith("in Fz"));
    }

    @Test
    void burstsShowInTheRecordingAloneAndAWrongGainBesideTheOthers() {
        double[][] loud =
                Arrays.stream(sound()).map(row -> Vectors.scaled(row, 10)).toArray(double[][]::new);
        Arrays.stream(rows)
                .forEach(row -> IntStream.range(0, 2 * RATE).forEach(i -> row[i] += 2000 * random.nextGaussian()));
        assertThat(RecordingLevels.faults(Stream.of(sound(), rows, loud, sound(), sound())
                        .map(QualityTest::levels)
                        .toList()))
                .map(faults -> faults.stream().map(Fault::kind).toList())
                .containsExactly(List.of(), List.of(Fault.Kind.BURSTS), List.of(Fault.Kind.LOUD), List.of(), List.of());
    }

    @Test
    void eachKindOfBadChannelIsFoundWithItsCause() {
        Arrays.fill(rows[1], Double.NaN);
        rows[5] = Vectors.scaled(rows[5], 8);
        Arrays.setAll(rows[9], i -> rows[9][i] + 25 * random.nextGaussian());
        rows[14] = MadeUp.signal(5, 40 * RATE, RATE);
        Arrays.setAll(rows[14], i -> rows[14][i] - 12 * Math.sin(10.3 * 2 * Math.PI * i / RATE + 5));
        assertThat(badChannels())
                .containsExactly(
                        new BadChannel("Fp2", Cause.FLAT),
                        new BadChannel("F4", Cause.AMPLITUDE),
                        new BadChannel("Cz", Cause.NOISE),
                        new BadChannel("Pz", Cause.UNCORRELATED));
    }

    @Test
    void channelsThatAreAllIndependentAreNotBadForThat() {
        Arrays.setAll(rows, channel -> random.doubles(40 * RATE).toArray());
        assertThat(badChannels()).isEmpty();
    }

    @Test
    void rejectionDropsLargeAndFlatSegmentsButNotAllForOneDeadChannel() {
        Arrays.fill(rows[0], 0);
        Arrays.fill(rows[3], 11 * RATE, 11 * RATE + 20, 400);
        Arrays.fill(rows[6], 20 * RATE, 22 * RATE, 7);
        for (Reject reject : List.of(Reject.AUTO, new Reject(200.0))) {
            assertThat(rejected(reject))
                    .extracting(Loss::start, Loss::reason)
                    .containsExactly(tuple(10.0, Reason.AMPLITUDE), tuple(20.0, Reason.FLAT));
        }
        assertThat(rejected(new Reject(1000.0))).extracting(Loss::described).containsExactly("flat signal (F8)");
    }

    @Test
    void neitherMainsNorARhythmNorTheJawMakesAChannelBad() {
        Arrays.setAll(rows[9], i -> rows[9][i] + 25 * Math.sin(2 * Math.PI * 50 * i / RATE));
        Arrays.setAll(rows[14], i -> rows[14][i] + 30 * Math.sin(2 * Math.PI * 38 * i / RATE));
        for (int rim : new int[] {2, 6, 7, 11}) {
            Arrays.setAll(rows[rim], i -> rows[rim][i] + 15 * random.nextGaussian());
        }

        assertThat(badChannels()).isEmpty();
    }

    @Test
    void trialsThatAreStoredTwiceCountOnce() {
        Arrays.stream(rows).forEach(row -> System.arraycopy(row, 2 * RATE, row, 20 * RATE, 4 * RATE));
        MadeUp recording = recording(rows)
                .marked(IntStream.range(0, 20)
                        .mapToObj(i -> new Event(2 * i, 0, "x"))
                        .toArray(Event[]::new));
        PreprocessSettings filtered = new PreprocessSettings(
                null, PreprocessSettings.Reference.AVERAGE, null, new PreprocessSettings.Bandpass(1, 30), 100.0);

        assertThat(Screening.of(
                                new SegmentReader(recording.prepared(filtered)),
                                new SegmentSettings(1, 0, Map.of("x", "x"), null))
                        .losses())
                .extracting(Loss::start, Loss::reason)
                .containsExactly(tuple(20.0, Reason.COPY), tuple(22.0, Reason.COPY));
    }

    @Test
    void faintMainsInOneChannelOfOneRecordingIsFoundAndNoneInNoise() {
        List<RecordingSurvey> study = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            Arrays.setAll(rows, channel -> random.doubles(40 * RATE, -10, 10).toArray());
            study.add(RecordingSurvey.of(recording(rows), NAMES, null, List.of()));
        }
        assertThat(Mains.of(study).frequencies()).isEmpty();

        Arrays.setAll(rows[3], i -> rows[3][i] + 2.5 * Math.sin(2 * Math.PI * 59.95 * i / RATE));
        study.add(RecordingSurvey.of(recording(rows), NAMES, null, List.of()));
        assertThat(Mains.of(study).frequencies()).containsExactly(60.0);
    }
}
