package org.icaflow.science.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.select.Tables;
import org.icaflow.science.select.Training;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BayesClassifierTest {
    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void eachRulePredictsAsPrToolsDoes(String name) {
        Training table = Tables.prtools(name);
        for (ClassifierSettings settings : ClassifierSettings.DEFAULTS) {
            Trained trained = Trained.of(settings, Tables.rows(table, 0, 150), new Seed(1));
            String letters = Arrays.stream(
                            trained.predict(Tables.rows(table, 150, 240).columns()))
                    .mapToObj(label -> Character.toString('a' + label))
                    .collect(Collectors.joining());
            assertThat(letters).isEqualTo(Tables.prtoolsAnswer(name, settings.name()));
            assertThat(trained.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR, OBSERVED, 0, 200, 6",
        "LINEAR, EQUAL, 0.3, 200, 6",
        "LINEAR, EQUAL, 0.9, 60, 130",
        "LINEAR, OBSERVED, 0.01, 300, 110",
        "LINEAR, OBSERVED, 1, 60, 110",
        "QUADRATIC, OBSERVED, 0, 200, 6",
        "QUADRATIC, EQUAL, 0.2, 60, 40"
    })
    void probabilitiesFollowFromTheGaussianDensitiesOfCommonsMath(
            Rule rule, Priors priors, double shrink, int rows, int columns) {
        Training table = Tables.gaussian(new Random(rows + columns), rows + 10, columns, 3);
        Training training = Tables.rows(table, 0, rows);
        Training heldOut = Tables.rows(table, rows, rows + 10);
        Matrix actual = fit(rule, priors, new Shrink(shrink), training).probabilities(heldOut.columns());
        double[][] expected = posteriors(rule, priors, shrink, training, heldOut);
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual.row(row)).containsExactly(expected[row], within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "QUADRATIC"})
    void aCopiedAndAConstantColumnAreMendedByTheLeastShrinkageWithAWarning(Rule rule) {
        Training plain = Tables.gaussian(new Random(3), 300, 3, 2);
        double[][] values = Arrays.copyOf(plain.columns().toMatrix().values(), 5);
        values[3] = values[0];
        values[4] = new double[300];
        Arrays.fill(values[4], 0.1);
        Training singular = Tables.of(values, plain.classes(), null);
        Trained mended = fit(rule, Priors.OBSERVED, Shrink.DEFAULT, singular);
        assertThat(mended.shrinkage()).isEqualTo(1e-9);
        assertThat(mended.warnings()).singleElement().asString().contains("singular");
        int[] expected = rule == Rule.LINEAR
                ? fit(rule, Priors.OBSERVED, Shrink.DEFAULT, plain).predict(plain.columns())
                : fit(rule, Priors.OBSERVED, new Shrink(1e-9), singular).predict(singular.columns());
        assertThat(mended.predict(singular.columns())).containsExactly(expected);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RIDGE")
    void aClassWithNoRowsIsNeverPredictedAndOneRowIsEnough(Rule rule) {
        Training training = Tables.of(new double[][] {{0, 1, 0.5, 0.2, 9}}, new int[] {0, 0, 0, 0, 2}, null);
        Trained trained = fit(rule, Priors.EQUAL, Shrink.DEFAULT, training);
        assertThat(trained.predict(training.columns())).containsExactly(training.classes());
        for (double[] probabilities : trained.probabilities(training.columns()).values()) {
            assertThat(probabilities[1]).isZero();
            assertThat(probabilities[0] + probabilities[2]).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void automaticShrinkageIsStrongForIndependentNoiseAndWeakWhereCorrelationHidesTheEffect() {
        assertThat(fit(Rule.LINEAR, Priors.EQUAL, Shrink.AUTO, planted(150, 0, 0.25, 150))
                        .shrinkage())
                .isGreaterThanOrEqualTo(0.8);
        assertThat(fit(Rule.LINEAR, Priors.EQUAL, Shrink.AUTO, planted(4, 30, 3, 1))
                        .shrinkage())
                .isLessThanOrEqualTo(0.03);
        assertThat(fit(Rule.QUADRATIC, Priors.EQUAL, Shrink.AUTO, planted(4, 30, 3, 1))
                        .shrinkage())
                .isLessThanOrEqualTo(0.03);
    }

    @Test
    void automaticShrinkageSaysSoWhenItCannotHoldOutWholeSubjects() {
        Training table = planted(4, 0, 1, 4);
        assertThat(fit(Rule.LINEAR, Priors.EQUAL, Shrink.AUTO, table).warnings())
                .isEmpty();
        assertThat(fit(Rule.LINEAR, Priors.EQUAL, Shrink.AUTO, Tables.grouped(table, table.classes()))
                        .warnings())
                .singleElement()
                .asString()
                .contains("folds of segments");
    }

    /** Ten subjects with both classes; all columns share one source of noise, and the first ones carry the effect. */
    private static Training planted(int columns, double sharedNoise, double effect, int affected) {
        Random random = new Random(columns);
        int[] classes = IntStream.range(0, 200).map(row -> row % 2).toArray();
        double[][] values = new double[columns][200];
        for (int row = 0; row < 200; row++) {
            double shared = sharedNoise * random.nextGaussian();
            for (int column = 0; column < columns; column++) {
                values[column][row] = shared + random.nextGaussian() + (column < affected ? effect * classes[row] : 0);
            }
        }
        return Tables.of(
                values, classes, IntStream.range(0, 200).map(row -> row / 20).toArray());
    }

    private static Trained fit(Rule rule, Priors priors, Shrink shrink, Training training) {
        return Trained.of(
                new ClassifierSettings(rule, priors, shrink, null, null, Penalty.CROSS_VALIDATED),
                training,
                new Seed(1));
    }

    private static double[][] posteriors(Rule rule, Priors priors, double shrink, Training training, Training heldOut) {
        Matrix rows = training.columns().toMatrix().transpose();
        int size = rows.columns();
        double[] weights = new double[3];
        double[][] means = new double[3][size];
        RealMatrix[] covariances = new RealMatrix[3];
        RealMatrix pooled = MatrixUtils.createRealMatrix(size, size);
        for (int label = 0; label < 3; label++) {
            int wanted = label;
            Matrix own = rows.rowsAt(IntStream.range(0, rows.rows())
                    .filter(row -> training.classes()[row] == wanted)
                    .toArray());
            weights[label] = priors == Priors.EQUAL ? 1.0 / 3 : own.rows() / (double) rows.rows();
            Arrays.setAll(
                    means[label], column -> Arrays.stream(own.column(column)).sum() / own.rows());
            covariances[label] =
                    new org.apache.commons.math3.stat.correlation.Covariance(own.values()).getCovarianceMatrix();
            pooled = pooled.add(covariances[label].scalarMultiply(weights[label]));
        }
        double[][] tested = heldOut.columns().toMatrix().transpose().values();
        double[][] joint = new double[tested.length][3];
        for (int label = 0; label < 3; label++) {
            RealMatrix covariance = rule == Rule.LINEAR ? pooled : covariances[label];
            RealMatrix target = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(covariance.getTrace() / size);
            var density = new MultivariateNormalDistribution(
                    means[label],
                    covariance
                            .scalarMultiply(1 - shrink)
                            .add(target.scalarMultiply(shrink))
                            .getData());
            for (int row = 0; row < tested.length; row++) {
                joint[row][label] = weights[label] * density.density(tested[row]);
            }
        }
        return Arrays.stream(joint)
                .map(row -> Arrays.stream(row)
                        .map(value -> value / Arrays.stream(row).sum())
                        .toArray())
                .toArray(double[][]::new);
    }
}
