package org.icaflow.analysis.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubjectScalingTest {
    private static final int ROWS = 50;

    /** Three people who differ by so much, with recordings of unequal length. */
    private static FeatureView powers(int columns, double apart) {
        Random random = new Random(1);
        int[] recordings = IntStream.range(0, ROWS)
                .map(row -> row * row * 6 / (ROWS * ROWS))
                .toArray();
        int[] subjects =
                Arrays.stream(recordings).map(recording -> recording / 2).toArray();
        Matrix values = Matrix.zeros(columns, ROWS).mapRows(unused -> {
            double[] levels = random.doubles(3).toArray();
            return Arrays.stream(subjects)
                    .mapToDouble(subject -> apart * levels[subject] + random.nextGaussian())
                    .toArray();
        });
        List<Column> meanings = IntStream.range(0, columns)
                .mapToObj(index -> Column.at(List.of("Cz"), "power-" + index, "power", "µV²"))
                .toList();
        return new FeatureView(
                meanings, Columns.of(values), new RowOrigins(recordings, subjects, new int[ROWS], new double[ROWS]));
    }

    @ParameterizedTest
    @CsvSource({"10, 5, false", "200, 5, false", "200, 5, true", "200, 1e6, false"})
    void theProductsOfCalibratedRowsAreThoseOfTheCalibratedColumns(int columns, double apart, boolean perRecording) {
        Columns calibrated = new SubjectScaling(true, perRecording)
                .apply(powers(columns, apart))
                .columns();
        float[][] products = calibrated.products().values();

        Matrix rows = calibrated.toMatrix().transpose();
        for (int row = 1; row < ROWS; row++) {
            for (int other = 0; other < row; other++) {
                double[] gap = Vectors.minus(rows.row(row), rows.row(other));
                assertThat((double) products[row][row] + products[other][other] - 2 * products[row][other])
                        .isCloseTo(Vectors.dot(gap, gap), within(1e-5 * columns));
            }
        }
    }
}
