package org.icaflow.science.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Holm;
import org.icaflow.science.statistics.PairedTest;
import org.junit.jupiter.api.Test;

/** Many made-up diagnoses, in which a nearest-mean rule is cross-validated over people. */
class DiagnosticTest {
    private static final int STUDIES = 1000;
    private static final int PEOPLE = 12;
    private static final int FEATURES = 10;
    private static final int[] EACH = IntStream.range(0, PEOPLE).toArray();
    private static final Labels LABELS = new Labels(
            List.of("a", "b"), Arrays.stream(EACH).map(person -> person % 2).toArray());
    private static final int[] FOLDS =
            Arrays.stream(EACH).map(person -> person / 2 % 3).toArray();

    private static Decisions crossValidated(Random random, double effect) {
        double[][] people = new double[PEOPLE][];
        Arrays.setAll(
                people,
                person -> IntStream.range(0, FEATURES)
                        .mapToDouble(feature -> random.nextGaussian() + (person % 2 - 0.5) * effect)
                        .toArray());
        Matrix scores = Matrix.zeros(PEOPLE, 2);
        for (int person : EACH) {
            for (int other : Indices.where(PEOPLE, other -> FOLDS[other] != FOLDS[person])) {
                scores.row(person)[1] += (other % 2 - 0.5) * Vectors.dot(people[person], people[other]);
            }
            scores.row(person)[0] = -scores.get(person, 1);
        }
        return Decisions.byHighest(EACH, scores);
    }

    @Test
    void theIntervalsCoverTheTruth() {
        for (double effect : new double[] {0, 0.7}) {
            Random random = new Random(1);
            List<Diagnostic> studies = Stream.generate(
                            () -> Diagnostic.of(crossValidated(random, effect), LABELS, 1, new int[PEOPLE], EACH))
                    .limit(STUDIES)
                    .toList();
            for (Function<Diagnostic, Interval> figure : List.<Function<Diagnostic, Interval>>of(
                    Diagnostic::auc, Diagnostic::sensitivity, Diagnostic::specificity)) {
                double truth = studies.stream()
                        .map(figure)
                        .mapToDouble(Interval::value)
                        .average()
                        .orElseThrow();
                long covered = studies.stream()
                        .map(figure)
                        .filter(own -> own.low() <= truth && truth <= own.high())
                        .count();
                assertThat(covered).isGreaterThanOrEqualTo((long) (0.95 * STUDIES));
            }
        }
    }

    @Test
    void manyCasesGiveWilsonsIntervalForHalfTheirNumber() {
        int[] rows = IntStream.range(0, 2000).toArray();
        Labels labels = new Labels(
                List.of("a", "b"), Arrays.stream(rows).map(row -> row / 1000).toArray());
        Matrix scores = Matrix.of(Arrays.stream(rows)
                .mapToObj(row -> new double[] {0, row % 10 - 1.5})
                .toArray(double[][]::new));
        Interval sensitivity = Diagnostic.of(Decisions.byHighest(rows, scores), labels, 1, new int[2000], rows)
                .sensitivity();
        // statsmodels: proportion_confint(400, 500, method="wilson")
        assertThat(new double[] {sensitivity.value(), sensitivity.low(), sensitivity.high()})
                .containsExactly(new double[] {0.8, 0.76271, 0.83271}, within(2e-4));
    }

    @Test
    void theAreaUnderTheCurveIsTheAuc() {
        Decisions decisions = crossValidated(new Random(1), 0.5);
        RocCurve curve = RocCurve.of(decisions, LABELS, 1, new int[PEOPLE]);
        double area =
                Vectors.dot(Vectors.differences(curve.falseAlarms()), Arrays.copyOf(curve.sensitivities(), PEOPLE));
        assertThat(area)
                .isCloseTo(decisions.auc(new int[PEOPLE], LABELS), within(1e-12))
                .isCloseTo(
                        Diagnostic.of(decisions, LABELS, 1, new int[PEOPLE], EACH)
                                .auc()
                                .value(),
                        within(1e-12));
    }

    @Test
    void equallyGoodMethodsAreSeldomToldApart() {
        Target.Pooling pooling = new Target.Pooling(new int[PEOPLE], FOLDS, EACH);
        for (double effect : new double[] {0, 0.7}) {
            Random random = new Random(1);
            Supplier<double[]> scores = () -> PersonScores.of(crossValidated(random, effect), LABELS, EACH, pooling);
            long rejected = Stream.generate(() -> PairedTest.of(Vectors.minus(scores.get(), scores.get())))
                    .limit(STUDIES)
                    .filter(test -> test.pValue() <= Design.ALPHA)
                    .count();
            assertThat(rejected).isLessThanOrEqualTo((long) (Design.ALPHA * STUDIES));
        }
    }

    @Test
    void holmsCorrectionNeverFallsAsPRises() {
        assertThat(Holm.corrected(new double[] {0.04, 0.01, 0.03, 0.6}))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-12));
    }
}
