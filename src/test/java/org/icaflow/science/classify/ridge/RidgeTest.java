package org.icaflow.science.classify.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.science.classify.CrossValidation;
import org.icaflow.science.classify.Estimator;
import org.icaflow.science.classify.Penalty;
import org.icaflow.science.classify.TemperatureScaling;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RidgeTest {
    private final Random random = new Random(1);

    private Matrix gaussian(int rows, int columns) {
        return Matrix.of(Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }

    /** The first rows train, in groups of unequal weight, and the last five are tested. */
    private static Split split(int rows, int groups) {
        int trained = rows - 5;
        return new Split(
                IntStream.range(0, trained).toArray(),
                IntStream.range(trained, rows).toArray(),
                Indices.equalisingWeights(IntStream.range(0, trained)
                        .map(row -> row < trained / 4 ? 0 : 1)
                        .toArray()),
                IntStream.range(0, trained).map(row -> row % groups).toArray());
    }

    /** What weighted least squares on some of the scaled rows gives for every row, by the normal equations. */
    private static Matrix refitted(Matrix scaled, double[] weights, Matrix vectors, int[] rows, double penalty) {
        Matrix weighted = Matrix.of(Arrays.stream(rows)
                        .mapToObj(row -> Vectors.scaled(scaled.row(row), weights[row]))
                        .toArray(double[][]::new))
                .transpose();
        DMatrixRMaj solution = new DMatrixRMaj(scaled.columns(), vectors.columns());
        CommonOps_DDRM.solve(
                weighted.times(scaled.rowsAt(rows)).addToDiagonal(penalty).toEjml(),
                weighted.times(vectors.rowsAt(rows)).toEjml(),
                solution);
        return scaled.times(Matrix.fromEjml(solution));
    }

    @ParameterizedTest
    @CsvSource({"110, 200, 5", "300, 110, 6", "200, 4, 3", "25, 7, 20", "17, 30, 12"})
    void leftOutAndTestScoresEqualRefittingWithoutThem(int rows, int columns, int groups) {
        Matrix table = gaussian(rows, columns);
        Split split = split(rows, groups);
        Matrix vectors = gaussian(rows - 5, 7);
        RidgeScaling scaling = RidgeScaling.of(table.rowsAt(split.training()), split.weights(), column -> false);
        Matrix scaled = table.mapRows(row -> scaling.of(row, 1));
        for (double penalty : new double[] {0.003 * rows, rows}) {
            Matrix fitted = RowsSystem.of(table, split, column -> false).fit(penalty, vectors, split.groups());
            for (int[] own : Stream.concat(Arrays.stream(Indices.members(split.groups())), Stream.of(split.test()))
                    .toList()) {
                int[] others = Arrays.stream(split.training())
                        .filter(row -> Arrays.binarySearch(own, row) < 0)
                        .toArray();
                Matrix expected = refitted(scaled, split.weights(), vectors, others, penalty);
                Arrays.stream(own)
                        .forEach(row -> assertThat(fitted.row(row)).containsExactly(expected.row(row), within(1e-6)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 30, 0", "700, 300, 0", "700, 300, 1", "1200, 500, 1", "40, 2000, 1"})
    void singlePrecisionKeepsFiveDigitsWhereThePenaltyIsLeast(int rows, int columns, double spread) {
        Split split = split(rows, 5);
        Matrix vectors = gaussian(rows - 5, 1);
        Matrix table = gaussian(rows, columns).scaled(spread);
        RidgeSystem ofGram = new GramSystem(RowProducts.of(Columns.of(table.transpose())), columns, split);
        double penalty = Ridge.SPECTRAL_PENALTY * ofGram.typicalEigenvalue();
        double[] precise =
                ofGram.precise().fit(penalty, vectors, split.groups()).column(0);

        assertThat(ofGram.fit(penalty, vectors, split.groups()).column(0)).containsExactly(precise, within(1e-5));
    }

    /** The Gram matrix is summed in single precision over all rows, and each split centres and scales it. */
    @Test
    void oneGramMatrixGivesWhatTheTrainingRowsAloneGive() {
        Matrix table = gaussian(60, 300)
                .mapRows(row -> Arrays.stream(row).map(value -> 50 + value).toArray());
        Split split = split(60, 5);
        Target target = new Target.Classes(2, random.ints(60, 0, 2).toArray());
        Tested shared = Ridge.on(Columns.of(table.transpose()), column -> true, Penalty.SPECTRAL)
                .test(split, target);
        Matrix vectors = gaussian(55, 1);
        RidgeSystem ofRows = RowsSystem.of(table, split, column -> true);
        RidgeSystem ofGram = new GramSystem(RowProducts.of(Columns.of(table.transpose())), 300, split);
        assertThat(ofGram.fit(0.3 * ofGram.typicalEigenvalue(), vectors, split.groups())
                        .column(0))
                .containsExactly(
                        ofRows.fit(0.3 * ofRows.typicalEigenvalue(), vectors, split.groups())
                                .column(0),
                        within(1e-4));

        Arrays.fill(table.row(59), 1000);
        Tested withAnotherTestRow = Ridge.on(Columns.of(table.transpose()), column -> true, Penalty.SPECTRAL)
                .test(split, target);
        assertThat(Arrays.copyOf(withAnotherTestRow.byOutput()[0], 4))
                .containsExactly(Arrays.copyOf(shared.byOutput()[0], 4), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"8, 1, CROSS_VALIDATED", "90, 1, SPECTRAL", "8, 6, SPECTRAL", "90, 6, CROSS_VALIDATED"})
    void aBatchOfLabellingsGivesWhatEachGivesAlone(int columns, int rowsWithOneLabel, Penalty penalty) {
        Ridge ridge = Ridge.on(Columns.of(gaussian(columns, 65)), column -> column < 3, penalty);
        Split split = split(65, 5);
        List<Target> targets = Stream.generate(() -> random.ints(65, 0, 3).toArray())
                .<Target>map(drawn -> new Target.Classes(
                        3,
                        IntStream.range(0, 65)
                                .map(row -> drawn[row / rowsWithOneLabel])
                                .toArray()))
                .limit(20)
                .toList();
        Tested[] batch = new Tested[targets.size()];
        ridge.test(split, targets, (tested, index) -> batch[index] = tested);

        for (int index = 0; index < batch.length; index++) {
            Tested alone = ridge.test(split, targets.get(index));
            assertThat(batch[index].weight()).isCloseTo(alone.weight(), within(1e-7));
            assertThat(batch[index].scores().row(2))
                    .containsExactly(alone.scores().row(2), within(1e-6));
        }
    }

    @Test
    void whatOtherGroupsMakeOfAGroupOwesNothingToItsOwnLabels() {
        Ridge ridge = Ridge.on(Columns.of(gaussian(100, 60)), column -> true, Penalty.SPECTRAL);
        int[] groups = IntStream.range(0, 60).map(row -> row / 20).toArray();
        Split all = new Split(IntStream.range(0, 60).toArray(), new int[0], Vectors.filled(60, 1), groups);
        int[] classes = random.ints(60, 0, 2).toArray();
        int[] changed = IntStream.range(0, 60)
                .map(row -> row < 20 ? row % 2 : classes[row])
                .toArray();
        double[][][] scores =
                ridge.ofOtherGroups(all, List.of(new Target.Classes(2, classes), new Target.Classes(2, changed)));

        assertThat(Arrays.copyOf(scores[1][0], 20)).containsExactly(Arrays.copyOf(scores[0][0], 20), within(1e-9));
        assertThat(scores[1][0][30]).isNotCloseTo(scores[0][0][30], within(1e-4));
    }

    @Test
    void itsProbabilitiesAreThoseOfTheTrueModel() {
        int[] classes =
                IntStream.range(0, 4000).map(row -> row % 4 == 0 ? 1 : 0).toArray();
        double[] x = Arrays.stream(classes)
                .mapToDouble(label -> random.nextGaussian() + label - 0.5)
                .toArray();
        Split split = Split.ofRows(
                IntStream.range(20, 4000).toArray(), IntStream.range(0, 20).toArray());
        Tested tested = Ridge.on(Columns.of(Matrix.of(x)), column -> false, Penalty.CROSS_VALIDATED)
                .test(split, new Target.Classes(2, classes));
        Matrix leftOut =
                Matrix.of(tested.leftOut().scaled(tested.leftOut().scores())).transpose();
        Matrix probabilities = TemperatureScaling.of(
                        leftOut, Indices.pick(classes, split.training()), split.weights(), 3980)
                .probabilities(tested.scores());

        for (int row = 0; row < 20; row++) {
            assertThat(probabilities.get(row, 1)).isCloseTo(1 / (1 + Math.exp(-x[row])), within(0.04));
        }
    }

    @Test
    void aClassWithNoRowsIsNeverPredicted() {
        Matrix rows = gaussian(17, 3);
        int[] classes = IntStream.range(0, 17).map(row -> 2 * (row % 2)).toArray();
        IntStream.range(0, 17).forEach(row -> rows.row(row)[0] += 10 * classes[row]);
        Split split = split(17, 12);
        Estimator ridge = Ridge.on(Columns.of(rows.transpose()), column -> false, Penalty.CROSS_VALIDATED);

        assertThat(CrossValidation.of(ridge, List.of(split), new Target.Classes(3, classes))
                        .predicted())
                .isEqualTo(Indices.pick(classes, split.test()));
    }
}
