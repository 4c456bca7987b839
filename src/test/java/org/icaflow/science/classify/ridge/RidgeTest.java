package org.icaflow.science.classify.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.science.classify.RidgeClassifier;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

class RidgeTest {
    private final Random random = new Random(1);

    private Matrix gaussian(int rows, int columns) {
        return Matrix.of(Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(columns)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }

    @ParameterizedTest
    @CsvSource({"110, 200, 5", "300, 110, 6", "200, 4, 3", "20, 7, 20", "12, 30, 12"})
    void leftOutScoresEqualRefittingWithoutEachGroup(int rows, int columns, int groupCount) {
        Matrix x = gaussian(rows, columns);
        Matrix targets = gaussian(7, rows);
        int[] groups = IntStream.range(0, rows).map(row -> row % groupCount).toArray();
        RidgeDesign design = new RidgeDesign(x.copy(), groups);
        for (int penalty : new int[] {0, 5}) {
            Matrix leftOut = design.leftOut(penalty, targets, design.project(targets));
            for (int[] own : Indices.members(groups)) {
                int[] others = Indices.where(rows, row -> groups[row] != groups[own[0]]);
                Matrix transposed = x.rowsAt(others).transpose();
                Matrix normal = transposed.times(x.rowsAt(others));
                IntStream.range(0, columns).forEach(i -> normal.row(i)[i] += RidgeDesign.PENALTIES[penalty] * rows);
                DMatrixRMaj weights = new DMatrixRMaj(columns, targets.rows());
                CommonOps_DDRM.solve(
                        normal.toEjml(),
                        transposed.times(targets.transpose().rowsAt(others)).toEjml(),
                        weights);
                for (int row : own) {
                    assertThat(leftOut.column(row))
                            .containsExactly(
                                    x.rowsAt(row)
                                            .times(Matrix.fromEjml(weights))
                                            .row(0),
                                    within(1e-8));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "90, 1", "8, 6", "90, 6"})
    void aBatchOfLabellingsGivesWhatEachGivesAlone(int columns, int rowsWithOneLabel) {
        int rows = 60;
        int[] groups = IntStream.range(0, rows).map(row -> row / 12).toArray();
        Ridge ridge = new Ridge(
                gaussian(rows, columns),
                Indices.equalisingWeights(
                        IntStream.range(0, rows).map(row -> row < 12 ? 0 : 1).toArray()),
                groups,
                3,
                column -> column < 3);
        List<int[]> labellings = Stream.generate(() -> random.ints(rows, 0, 3).toArray())
                .map(drawn -> IntStream.range(0, rows)
                        .map(row -> drawn[row / rowsWithOneLabel])
                        .toArray())
                .limit(20)
                .toList();
        Matrix tested = gaussian(5, columns);
        List<Integer> seen = new ArrayList<>();
        ridge.test(labellings, tested, (batched, index) -> {
            RidgeModel alone = ridge.fit(labellings.get(index));
            assertThat(batched.correlation()).isCloseTo(alone.worth().correlation(), within(1e-7));
            IntStream.range(0, tested.rows())
                    .forEach(row -> assertThat(batched.scores().row(row))
                            .containsExactly(alone.scores(tested.row(row)), within(1e-6)));
            seen.add(index);
        });
        assertThat(seen).hasSameSizeAs(labellings);
    }

    @Test
    void itIsAWekaClassifierWhoseProbabilitiesAreThoseOfTheTrueModel() throws Exception {
        Instances data = new Instances(
                "made up", new ArrayList<>(List.of(new Attribute("x"), new Attribute("label", List.of("a", "b")))), 0);
        data.setClassIndex(1);
        IntStream.range(0, 4000)
                .forEach(row -> data.add(new DenseInstance(1, new double[] {
                    random.nextGaussian() + (row % 4 == 0 ? 0.5 : -0.5), row % 4 == 0 ? 1 : 0
                })));
        Classifier classifier = AbstractClassifier.makeCopy(new RidgeClassifier());
        classifier.buildClassifier(data);
        for (Instance row : data.subList(0, 20)) {
            assertThat(classifier.distributionForInstance(row)[1])
                    .isCloseTo(1 / (1 + Math.exp(-row.value(0))), within(0.04));
        }
    }

    @Test
    void aClassWithNoRowsIsNeverPredicted() {
        Matrix rows = gaussian(12, 3);
        int[] classes = IntStream.range(0, 12).map(row -> 2 * (row % 2)).toArray();
        IntStream.range(0, 12).forEach(row -> rows.row(row)[0] += 10 * classes[row]);
        RidgeModel model = new Ridge(
                        rows.copy(),
                        Indices.equalisingWeights(new int[12]),
                        IntStream.range(0, 12).toArray(),
                        3,
                        column -> false)
                .fit(classes);
        assertThat(Arrays.stream(rows.values())
                        .map(model::scores)
                        .mapToInt(Vectors::indexOfLargest)
                        .toArray())
                .isEqualTo(classes);
    }
}
