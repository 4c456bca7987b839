package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Preparation.Span;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.PreprocessSettings.Crop;
import org.icaflow.science.signal.PreprocessSettings.Notch;
import org.icaflow.science.signal.PreprocessSettings.Reference;
import org.icaflow.science.signal.quality.Preprocessing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparedSignalTest {
    private static final PreprocessSettings EVERYTHING =
            new PreprocessSettings(null, Reference.NONE, Notch.at(50), new Bandpass(1, 45), 128.0);

    private static double[] whole(double[] x, double rate, PreprocessSettings settings) {
        return new MadeUp().with("Cz", rate, x).prepared(settings).readAll().row(0);
    }

    private static PreprocessSettings referenced(Reference reference, Double resample) {
        return new PreprocessSettings(null, reference, null, null, resample);
    }

    private static PreprocessSettings cropped(double from, double to) {
        return new PreprocessSettings(new Crop(from, to), Reference.NONE, null, null, null);
    }

    @Test
    void filtersAndResamplingAgreeWithScipy() {
        List<String[]> cases = MadeUp.fixture(getClass(), "scipy.txt");
        assertThat(cases).hasSize(13);
        for (String[] line : cases) {
            double[] row = MadeUp.numbers(line, 0);
            PreprocessSettings settings = new PreprocessSettings(
                    null,
                    Reference.NONE,
                    row[1] == 0 ? null : Notch.at(row[1]),
                    row[2] + row[3] == 0 ? null : new Bandpass(row[2], row[3]),
                    row[4] == 0 ? null : row[4]);
            double[] result = whole(MadeUp.signal(1, 4 * (int) row[0] + 3, row[0]), row[0], settings);
            double[] picked = IntStream.range(0, 25)
                    .mapToDouble(i -> result[i * (result.length - 1) / 24])
                    .toArray();
            assertThat(result).hasSize((int) row[5]);
            // The signal's size is about 30, so this is 1e-8 of it.
            assertThat(picked).as("%s", settings).containsExactly(MadeUp.numbers(line, 6), within(3e-7));
        }
    }

    @Test
    void anyPartEqualsThatPartOfTheWhole() {
        double[] x = MadeUp.signal(3, 250 * 300, 250);
        x[40_000] = Double.NaN;
        for (PreprocessSettings settings :
                List.of(EVERYTHING, referenced(Reference.NONE, 128.0), referenced(Reference.NONE, 333.0))) {
            PreparedSignal signal = new MadeUp().with("Cz", 250, x).prepared(settings);
            int samples = (int) signal.preparation().samples();
            double[] all = signal.read(0, 0, samples).row(0);
            Random random = new Random(1);
            for (int trial = 0; trial < 30; trial++) {
                int count = 1 + random.nextInt(3000);
                int from = trial == 0 ? samples - count : random.nextInt(samples - count);
                assertThat(signal.read(0, from, count).row(0))
                        .containsExactly(Arrays.copyOfRange(all, from, from + count), within(1e-9));
            }
        }
    }

    @Test
    void nothingIsFilteredAcrossAGap() {
        double[] x = MadeUp.signal(1, 2500, 250);
        PreparedSignal signal = new MadeUp()
                .with("Cz", 250, x)
                .in(new Stretch(0, 4), new Stretch(100, 6))
                .prepared(EVERYTHING);
        assertThat(signal.preparation().spans()).extracting(Span::start).containsExactly(0.0, 100.0);
        double[] before = signal.read(1, 0, 768).row(0);
        Arrays.fill(x, 0, 1000, 1e6);
        assertThat(signal.read(1, 0, 768).row(0)).isEqualTo(before);
    }

    @Test
    void missingSamplesActAsAGapInTheirOwnChannelOnly() {
        double[] x = MadeUp.signal(1, 2500, 250);
        double[] holed = x.clone();
        Arrays.fill(holed, 1000, 1250, Double.NaN);
        PreparedSignal signal =
                new MadeUp().with("Cz", 250, holed).with("Pz", 250, x).prepared(EVERYTHING);
        Matrix read = signal.read(0, 0, 1280);
        assertThat(IntStream.range(0, 1280).filter(i -> Double.isNaN(read.get(0, i))))
                .isEqualTo(IntStream.range(512, 640).boxed().toList());
        assertThat(Arrays.copyOfRange(read.row(0), 640, 1280))
                .isEqualTo(whole(Arrays.copyOfRange(x, 1250, 2500), 250, EVERYTHING));
        assertThat(read.row(1)).isEqualTo(whole(x, 250, EVERYTHING));
        assertThat(signal.readAll().columns()).isEqualTo(1280 - 128);
    }

    @Test
    void oneMissingSampleSurvivesDownsampling() {
        for (int at = 1000; at < 1004; at++) {
            double[] x = MadeUp.signal(1, 2048, 512);
            x[at] = Double.NaN;
            assertThat(whole(x, 512, referenced(Reference.NONE, 128.0))).hasSize(511);
        }
    }

    @Test
    void aCropCountsFromEitherEndAndKeepsTrueTimes() {
        double[] x = IntStream.range(0, 1000).asDoubleStream().toArray();
        MadeUp recording = new MadeUp().with("Cz", 100, x).in(new Stretch(0, 4), new Stretch(10, 6));
        PreparedSignal signal = recording.prepared(cropped(3, -2));
        assertThat(signal.preparation().spans()).extracting(Span::start).containsExactly(3.0, 10.0);
        assertThat(signal.readAll().row(0)).isEqualTo(Arrays.copyOfRange(x, 300, 800));
        assertThat(recording.prepared(cropped(-1, 0)).readAll().row(0)).isEqualTo(Arrays.copyOfRange(x, 900, 1000));
        assertThatThrownBy(() -> recording.prepared(cropped(20, 30))).hasMessageContaining("lasts 16 s");
    }

    @Test
    void aReferenceIsTheMeanOfAllOrOfNamedChannelsPickedOrNot() {
        MadeUp recording = new MadeUp()
                .with("Cz", 1, new double[] {1, 10})
                .with("T7", 1, new double[] {2, 20})
                .with("T8", 1, new double[] {6, 60});
        assertThat(recording
                        .prepared(referenced(Reference.AVERAGE, null))
                        .readAll()
                        .values())
                .isEqualTo(new double[][] {{-2, -20}, {-1, -10}, {3, 30}});
        Preparation linked =
                Preparations.of(recording, List.of("Cz"), referenced(Reference.of(List.of("T3", "t8")), null));
        assertThat(new PreparedSignal(recording, linked).readAll().values()).isEqualTo(new double[][] {{-3, -30}});
    }

    @Test
    void channelsOfDifferentRatesNeedResamplingAndThenLineUp() {
        MadeUp recording = new MadeUp().with("Cz", 200, sine(200)).with("Pz", 500, sine(500));
        assertThatThrownBy(() -> recording.prepared(PreprocessSettings.DEFAULT))
                .hasMessageContaining("Set preprocess.resample");
        Matrix read = recording.prepared(referenced(Reference.of("Pz"), 100.0)).read(0, 100, 200);
        assertThat(read.row(0)).containsExactly(new double[200], within(1e-3));
    }

    @Test
    void aRateThatIsNotWholeIsResampledWithoutDrift() {
        double rate = 256.0164;
        double[] result = whole(sine(rate), rate, referenced(Reference.NONE, 100.0));
        assertThat(Arrays.copyOfRange(result, 50, 350))
                .containsExactly(Arrays.copyOfRange(sine(100), 50, 350), within(5e-3));
    }

    @Test
    void projectionsApplyLastAndInTurn() {
        MadeUp recording = new MadeUp().with("Cz", 1, new double[] {1, 2}).with("Pz", 1, new double[] {3, 4});
        Preparation preparation = recording
                .prepared(PreprocessSettings.DEFAULT)
                .preparation()
                .withProjection(Matrix.of(new double[] {1, 1}, new double[] {0, 2}), new double[] {10, 0})
                .withProjection(Matrix.of(new double[] {0, 1}, new double[] {1, 0}), new double[] {0, 100});
        assertThat(new PreparedSignal(recording, preparation).readAll().values())
                .isEqualTo(new double[][] {{6, 8}, {114, 116}});
    }

    @Test
    void whatIsImpossibleIsRefusedWithItsRemedy() {
        MadeUp recording = new MadeUp().with("Cz", 80, new double[80]);
        assertThatThrownBy(() -> Preparations.of(recording, List.of("Pz"), PreprocessSettings.DEFAULT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no channel Pz; it has Cz. Remove Pz from data.channels");
        assertThatThrownBy(() -> recording.prepared(EVERYTHING))
                .hasMessageContainingAll("below 40 Hz", "preprocess.notch", "preprocess.bandpass");
        assertThatThrownBy(() -> new Crop(5, 3)).hasMessageStartingWith("crop");
        assertThatThrownBy(() -> new Bandpass(45, 1)).hasMessageStartingWith("bandpass");
    }

    private static double[] sine(double rate) {
        return IntStream.range(0, (int) (4 * rate))
                .mapToDouble(i -> Math.sin(2 * Math.PI * 5 * i / rate))
                .toArray();
    }

    private static PreparedSignal completed(MadeUp recording, PreprocessSettings settings) {
        return new PreparedSignal(recording, Preprocessing.alone(recording, List.of("Cz"), settings));
    }

    @Test
    void anOffsetPassesThroughResamplingUnchanged() {
        PreprocessSettings settings = new PreprocessSettings(null, Reference.NONE, null, null, 128.0);
        double[] x = MadeUp.signal(1, 5000, 500);
        double[] plain = whole(x, 500, settings);
        double[] shifted = completed(
                        new MadeUp()
                                .with(
                                        "Cz",
                                        500,
                                        Arrays.stream(x)
                                                .map(value -> value + 20_000)
                                                .toArray()),
                        settings)
                .readAll()
                .row(0);
        double[] difference = Vectors.minus(shifted, plain);

        assertThat(Arrays.copyOfRange(difference, 10, 1270))
                .containsExactly(Vectors.filled(1260, 20_000), within(0.05));
        assertThat(difference).containsExactly(Vectors.filled(1280, 20_000), within(15.0));
    }

    @Test
    void aStoredEpochIsFilteredAsIfMirroredByASecond() {
        PreprocessSettings settings = new PreprocessSettings(null, Reference.NONE, null, new Bandpass(2, 20), null);
        double[] x = MadeUp.signal(1, 160, 100);
        double[] mirrored = IntStream.range(-100, 180)
                .mapToDouble(i -> x[80 + Math.abs(Math.floorMod(i + 79, 158) - 79)])
                .toArray();
        ZeroPhaseFilter.bandpass(new Bandpass(2, 20), 100).apply(mirrored);

        assertThat(new MadeUp()
                        .with("Cz", 100, x)
                        .in(new Stretch(0, 0.8), new Stretch(5, 0.8))
                        .prepared(settings)
                        .read(1, 0, 80)
                        .row(0))
                .containsExactly(Arrays.copyOfRange(mirrored, 100, 180), within(1e-9));
    }

    @Test
    void aLateWaveInAShortEpochDoesNotBecomeAnEarlyOne() {
        double[] wave =
                IntStream.range(0, 100).mapToDouble(i -> i < 40 ? 0 : 10).toArray();
        MadeUp epoch = new MadeUp()
                .with("Cz", 100, Arrays.stream(wave).map(value -> value + 5000).toArray());

        assertThat(epoch.prepared(new PreprocessSettings(null, Reference.NONE, null, new Bandpass(0.1, 0), null))
                        .readAll()
                        .row(0))
                .containsExactly(wave, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1", "40"})
    void mainsThatWasFoundLeavesNoHumAtTheEnds(int seconds) {
        double[] hum = IntStream.range(0, 256 * seconds)
                .mapToDouble(i -> 100 * Math.sin(2 * Math.PI * 50.02 * i / 256 + 1))
                .toArray();
        PreprocessSettings settings = new PreprocessSettings(null, Reference.NONE, Notch.of(List.of(50.0)), null, null);

        assertThat(completed(new MadeUp().with("Cz", 256, hum), settings)
                        .readAll()
                        .largestMagnitude())
                .isLessThan(4);
    }
}
