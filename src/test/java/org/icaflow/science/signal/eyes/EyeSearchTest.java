package org.icaflow.science.signal.eyes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.MadeUp;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.quality.Screening;
import org.junit.jupiter.api.Test;

/** Eye activity and rhythms, planted in a minute of noise. */
class EyeSearchTest {
    private static final int RATE = 128;
    private static final int LENGTH = 60 * RATE;
    private static final List<String> CAP = Electrodes.TEN_TWENTY;

    private final Random random = new Random(5);
    private final Matrix brain = Matrix.of(CAP.stream().map(name -> noise()).toArray(double[][]::new));

    private double[] noise() {
        double[] noise = new double[LENGTH];
        for (int i = 1; i < LENGTH; i++) {
            noise[i] = 0.8 * noise[i - 1] + 4 * random.nextGaussian();
        }
        return noise;
    }

    private static Matrix source(ToDoubleFunction<Position> pattern, DoubleUnaryOperator course) {
        double[] values = IntStream.range(0, LENGTH)
                .mapToDouble(i -> course.applyAsDouble((double) i / RATE))
                .toArray();
        Montage montage = Montage.standard(CAP);
        return Matrix.of(montage.positionsAt(montage.placed()).stream()
                .map(place -> Vectors.scaled(values, pattern.applyAsDouble(place)))
                .toArray(double[][]::new));
    }

    /** Every four seconds. */
    private static Matrix blinks() {
        return source(
                place -> Math.exp(3 * (place.y() - 1)), time -> 150 * Math.exp(-Math.pow((time % 4 - 2) / 0.09, 2)));
    }

    private static Matrix frontalTheta() {
        return source(
                place -> Math.exp(-4 * Math.pow(place.angleTo(new Position(0, 0.8, 0.6)), 2)),
                time -> time % 10 < 2 ? 50 * Math.sin(2 * Math.PI * 6 * time) : 0);
    }

    private static List<Preparation> searched(List<String> names, Matrix... takes) {
        List<Recording> recordings = Stream.of(takes)
                .<Recording>map(take -> MadeUp.of(names, RATE, take.values()))
                .toList();
        List<Preparation> plain = recordings.stream()
                .map(one -> Preparations.of(one, names, PreprocessSettings.DEFAULT))
                .toList();
        List<EyeActivity> eyes = EyeSearch.of(recordings, plain);
        return IntStream.range(0, takes.length)
                .mapToObj(i -> plain.get(i)
                        .with(recordings.get(i), new Preparation.Nuisances(List.of(), false, false, eyes.get(i))))
                .toList();
    }

    /** The share of a source's power that a preparation leaves. */
    private static double left(Matrix source, Preparation preparation) {
        Matrix after =
                new PreparedSignal(MadeUp.of(preparation.channels(), RATE, source.values()), preparation).readAll();
        return after.dot(after) / source.dot(source);
    }

    @Test
    void blinksAndGlancesOfOneRecordingLeaveAllOfThePersonsWhileFrontalThetaStays() {
        Matrix glances = source(place -> place.x() * Math.exp(2 * (place.y() - 0.6)), time -> time % 8 < 0.5 ? 80 : 0);
        List<Preparation> both = searched(CAP, brain.plus(1, blinks()).plus(1, glances), brain.plus(1, frontalTheta()));

        assertThat(both.get(0).eyes().blinksPerMinute()).isCloseTo(15, within(1.0));
        assertThat(both.get(1).eyes().directions()).isEqualTo(2);
        assertThat(left(blinks(), both.get(1))).isLessThan(0.01);
        assertThat(left(glances, both.get(1))).isLessThan(0.03);
        assertThat(left(frontalTheta(), both.get(1))).isBetween(0.8, 1.3);
    }

    @Test
    void neitherNoiseNorBurstsOfFrontalThetaPassForEyeActivity() {
        assertThat(searched(CAP, brain, brain.plus(2, frontalTheta())))
                .allMatch(one ->
                        one.eyes().directions() == 0 && one.eyes().blinks().isEmpty());
    }

    @Test
    void blinksAreFoundWithoutNamesOrPositions() {
        List<String> numbered =
                IntStream.range(0, CAP.size()).mapToObj(i -> "Ch" + i).toList();
        assertThat(left(blinks(), searched(numbered, brain.plus(1, blinks())).get(0)))
                .isLessThan(0.01);
    }

    @Test
    void withFewElectrodesTheSegmentsThatHoldABlinkAreDropped() {
        List<String> few = List.of("Fp1", "Cz", "Pz");
        Matrix samples = brain.plus(1, blinks())
                .rowsAt(few.stream().mapToInt(CAP::indexOf).toArray());
        SegmentReader reader = new SegmentReader(new PreparedSignal(
                MadeUp.of(few, RATE, samples.values()), searched(few, samples).get(0)));

        assertThat(Screening.of(reader, new SegmentSettings(1, 0, Map.of(), null))
                        .kept())
                .hasSize(30)
                .allMatch(segment -> segment.start() % 4 == 0 || segment.start() % 4 == 3);
        assertThat(Screening.of(reader, new SegmentSettings(4, 0, Map.of(), null))
                        .kept())
                .as("where none would be left")
                .hasSize(15);
    }
}
