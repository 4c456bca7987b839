package org.icaflow.science.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Median;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.MadeUp;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;
import org.junit.jupiter.api.Test;

class FeaturesTest {
    private static FeatureBlock extract(MadeUp recording, double seconds, boolean coherence, boolean log) {
        PreparedSignal signal = recording.prepared(PreprocessSettings.DEFAULT);
        SegmentSettings settings = new SegmentSettings(seconds, 0, Map.of(), null);
        return FeatureBlock.extract(
                signal,
                Segments.of(signal.preparation(), List.of(), settings),
                Binder.bind(
                        FeatureSettings.class, Json.parse("{\"coherence\": " + coherence + ", \"log\": " + log + "}")));
    }

    private static FeatureExtraction withCoherence(List<String> channels, int length) {
        return new FeatureExtraction(
                List.of(new ElectrodeFeatures(false), new CoherenceFeatures()),
                new SegmentShape(channels, 128, length, 0));
    }

    @Test
    void allFeaturesAgreeWithScipyAndPyWavelets() {
        List<String[]> lines = MadeUp.fixture(getClass(), "features.txt");
        assertThat(lines.stream().skip(2).map(line -> line[0])).hasSize(92).isEqualTo(ChannelFeatures.NAMES);
        double[] lengths = MadeUp.numbers(lines.get(0), 1);
        double[] rates = MadeUp.numbers(lines.get(1), 1);
        for (int i = 0; i < lengths.length; i++) {
            int length = (int) lengths[i];
            double[] found = new ChannelFeatures(length, rates[i]).of(MadeUp.signal(1, length, rates[i]), 0);
            for (int feature = 0; feature < 92; feature++) {
                double expected = MadeUp.numbers(lines.get(2 + feature), 1)[i];
                assertThat(found[feature])
                        .as("%s of %d samples", ChannelFeatures.NAMES.get(feature), length)
                        .isCloseTo(expected, within(1e-9 * Math.abs(expected) + 1e-14)); // Some are 0 by symmetry.
            }
        }
    }

    @Test
    void coherenceAgreesWithScipy() {
        List<String[]> lines = MadeUp.fixture(getClass(), "coherence.txt");
        assertThat(lines).hasSize(3);
        for (String[] line : lines) {
            int length = Integer.parseInt(line[0]);
            double rate = Double.parseDouble(line[1]);
            double[] a = MadeUp.signal(1, length, rate);
            double[] b = MadeUp.signal(2, length, rate);
            Arrays.setAll(b, i -> a[i] + b[i]);
            FeatureBlock block =
                    extract(new MadeUp().with("P7", rate, a).with("P8", rate, b), length / rate, true, true);
            assertThat(block.columns().get(185)).isEqualTo("P7/P8:theta-coherence");
            assertThat(Arrays.copyOfRange(block.values().column(0), 184, 189))
                    .containsExactly(MadeUp.numbers(line, 2), within(1e-10));
        }
    }

    @Test
    void coherenceIsTakenAcrossTheHeadAndBetweenNeighbours() {
        assertThat(Column.names(withCoherence(Electrodes.TEN_TWENTY, 128).columns()))
                .contains("P7/P8:theta-coherence", "Fp1/F7:beta-coherence", "P4/O2:gamma-coherence")
                .doesNotContain("Fp1/O2:beta-coherence", "Fz/Pz:beta-coherence", "F3/Cz:beta-coherence");
        assertThatThrownBy(() -> withCoherence(List.of("ch1", "ch2"), 128).columns())
                .hasMessageContaining("features.coherence");
    }

    @Test
    void theMedianEqualsThatOfSortedValuesWhateverTheGuessAndTheTies() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            int levels = 1 + random.nextInt(40);
            double[] x = random.ints(1 + random.nextInt(40), 0, levels)
                    .asDoubleStream()
                    .toArray();
            double[] sorted = Arrays.stream(x).sorted().toArray();
            assertThat(new Median(40).of(x, random.nextInt(2 * levels + 2) / 2.0 - 0.5))
                    .isEqualTo((sorted[(x.length - 1) / 2] + sorted[x.length / 2]) / 2);
        }
    }

    @Test
    void theLogarithmIsAsGoodAsTheLibrarys() {
        new Random(1)
                .doubles(5000, -60, 60)
                .map(Math::exp)
                .forEach(x -> assertThat(Logarithm.of(x))
                        .isCloseTo(StrictMath.log(x), within(4e-16 * (1 + Math.abs(StrictMath.log(x))))));
    }

    @Test
    void logAppliesToPowersEnergiesSpreadsAndDifferences() {
        MadeUp recording = new MadeUp().with("Cz", 128, MadeUp.signal(1, 128, 128));
        double[] plain = extract(recording, 1, false, false).values().column(0);
        double[] logged = extract(recording, 1, false, true).values().column(0);
        for (int i = 0; i < 92; i++) {
            boolean applies = ChannelFeatures.NAMES.get(i).matches(".*(power|energy|std|kurtosis|diff.*)");
            assertThat(logged[i]).isCloseTo(applies ? Math.log(plain[i] + 1e-12) : plain[i], within(1e-13));
        }
    }

    @Test
    void faultyChannelsGiveFiniteFeaturesAndAreNamed() {
        double[] x = MadeUp.signal(1, 512, 128);
        double[] flat = new double[512];
        Arrays.fill(flat, 0.1);
        MadeUp recording = new MadeUp()
                .with("Fz", 128, flat)
                .with("Cz", 128, new double[512])
                .with("Pz", 128, Arrays.stream(x).map(value -> value + 60_000).toArray())
                .with("O1", 128, Arrays.stream(x).map(value -> value * 1e-6).toArray())
                .with("O2", 128, Arrays.stream(x).map(value -> value * 1e3).toArray())
                .with("P4", 128, x);
        FeatureBlock block = extract(recording, 1, true, true);
        assertThat(Arrays.stream(block.values().values()).flatMapToDouble(Arrays::stream))
                .allMatch(Double::isFinite);
        assertThat(block.values().row(block.columns().indexOf("Fz:skewness"))).containsOnly(0);
        assertThat(block.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("flat signal", "in Fz, Cz."),
                        warning -> assertThat(warning).contains("small", "in O1."),
                        warning -> assertThat(warning).contains("large", "in O2."));
    }

    @Test
    void segmentsWithMissingSamplesAreDroppedAndCounted() {
        double[] x = MadeUp.signal(1, 512, 128);
        double[] holed = x.clone();
        holed[200] = Double.NaN;
        FeatureBlock block = extract(new MadeUp().with("Cz", 128, x).with("Pz", 128, holed), 1, true, false);
        FeatureBlock whole = extract(new MadeUp().with("Cz", 128, x).with("Pz", 128, x), 1, true, false);
        assertThat(block.kept()).extracting(Segment::start).containsExactly(0.0, 2.0, 3.0);
        assertThat(block.values().column(1)).isEqualTo(whole.values().column(2));
        assertThat(block.warnings()).containsExactly("dropped 1 of 4 segments: missing samples (Pz)");
    }

    @Test
    void aRecordingLongerThanOnePartGivesEachSegmentItsOwnFeatures() {
        int length = 1 << 15;
        double[] x = MadeUp.signal(1, 70 * length, 128);
        MadeUp recording = new MadeUp().with("Cz", 128, x);
        assertThat(recording.prepared(PreprocessSettings.DEFAULT).partLength()).isLessThan(x.length);
        assertThat(extract(recording, length / 128.0, false, false).values().column(67))
                .isEqualTo(new ChannelFeatures(length, 128).of(x, 67 * length));
    }

    @Test
    void segmentsTooShortForSomeFeaturesAreFlagged() {
        assertThat(withCoherence(Electrodes.TEN_TWENTY, 128).warnings()).isEmpty();
        assertThat(new ElectrodeFeatures(false).warnings(new SegmentShape(List.of("Cz"), 128, 32, 0)))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("wavelet"),
                        warning -> assertThat(warning).contains("in delta,"));
        assertThatThrownBy(() -> withCoherence(Electrodes.TEN_TWENTY, 5).columns())
                .hasMessageContaining("segment.seconds");
    }

    @Test
    void aColumnSaysWhatItMeans() {
        List<Column> columns = new ElectrodeFeatures(true).columns(new SegmentShape(List.of("Pz"), 128, 128, 0));
        Column energy = columns.get(ChannelFeatures.NAMES.indexOf("d3-energy"));
        assertThat(energy.name()).isEqualTo("Pz:d3-energy");
        assertThat(energy.meaning()).isEqualTo("Pz, wavelet energy 8-16 Hz");
        assertThat(energy.logged()).isTrue();
        assertThat(columns.get(ChannelFeatures.NAMES.indexOf("a4-mean")).band()).isEqualTo(new Column.Hertz(0, 4));
        assertThat(columns.get(ChannelFeatures.NAMES.indexOf("alpha-relative")).meaning())
                .isEqualTo("Pz, relative alpha power (8-13 Hz)");
    }

    @Test
    void aSineHasTheHjorthParametersOfItsFrequency() {
        double step = 2 * Math.PI * 10 / 128;
        double[] sine = IntStream.range(0, 12_800)
                .mapToDouble(i -> 7 + 3 * Math.sin(step * i))
                .toArray();
        double[] values = new HjorthFeatures(false)
                .describer(new SegmentShape(List.of("Cz", "Pz"), 128, sine.length, 0))
                .apply(Matrix.of(sine, new double[sine.length]));
        assertThat(values).containsExactly(new double[] {4.5, 2 * Math.sin(step / 2), 1, 0, 0, 0}, within(1e-3));
    }

    @Test
    void noFeatureLiesOutsideTheBandThatWasKept() {
        MadeUp recording = new MadeUp().with("Cz", 128, MadeUp.signal(1, 1024, 128));
        PreparedSignal signal = recording.prepared(new PreprocessSettings(
                null, PreprocessSettings.Reference.NONE, null, new PreprocessSettings.Bandpass(4, 20), null));
        SegmentSettings settings = new SegmentSettings(4, 0, Map.of(), null);
        List<FeatureFamily> families = List.of(new ElectrodeFeatures(true), new WelchSpectrum());
        FeatureExtraction kept = new FeatureExtraction(families, SegmentShape.of(signal.preparation(), settings));
        FeatureExtraction all = new FeatureExtraction(families, new SegmentShape(List.of("Cz"), 128, 512, 0));
        List<String> names = Column.names(kept.columns());
        List<Segment> segments = Segments.of(signal.preparation(), List.of(), settings);

        assertThat(names)
                .contains("Cz:theta-power", "Cz:beta-power", "Cz:d2-energy", "Cz:std", "Cz:power-4Hz", "Cz:power-20Hz")
                .doesNotContain(
                        "Cz:delta-power",
                        "Cz:gamma-relative",
                        "Cz:a4-max",
                        "Cz:d1-energy",
                        "Cz:power-3.5Hz",
                        "Cz:power-20.5Hz");
        assertThat(kept.values(new SegmentReader(signal), segments).toMatrix().values())
                .isEqualTo(all.values(new SegmentReader(signal), segments)
                        .toMatrix()
                        .rowsAt(names.stream()
                                .mapToInt(Column.names(all.columns())::indexOf)
                                .toArray())
                        .values());
    }
}
