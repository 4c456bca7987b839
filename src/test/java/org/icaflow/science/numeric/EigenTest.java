package org.icaflow.science.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigenTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 5, 1", "19, 40, 1", "19, 4, 1e-12", "64, 63, 1e12", "7, 0, 1"})
    void theVectorsAreOrthonormalAndGiveTheMatrixBack(int size, int rank, double scale) {
        Random random = new Random(size);
        Matrix factor = Matrix.zeros(size, rank);
        Arrays.stream(factor.values())
                .forEach(row -> Arrays.setAll(row, i -> random.nextGaussian() * Math.sqrt(scale) / (1 + i)));
        Matrix matrix = factor.times(factor.transpose());
        Eigen eigen = Eigen.of(matrix);
        for (int row = 0; row < size; row++) {
            assertThat(eigen.map(value -> 1).row(row))
                    .containsExactly(Matrix.identity(size).row(row), within(1e-13));
            assertThat(eigen.map(value -> value).row(row)).containsExactly(matrix.row(row), within(1e-12 * scale));
        }
    }
}
