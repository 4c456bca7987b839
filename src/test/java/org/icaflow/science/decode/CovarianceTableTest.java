package org.icaflow.science.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.matrices.CovarianceTable;
import org.icaflow.analysis.table.matrices.Tangents;
import org.icaflow.science.features.BandCovariance;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Logarithm;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovarianceTableTest {
    private final Random random = new Random(1);

    private Matrix covariance(int channels) {
        return Covariances.of(
                Matrix.of(IntStream.range(0, channels)
                        .mapToObj(channel -> random.doubles(60).toArray())
                        .toArray(double[][]::new)),
                0.01);
    }

    /** Against the eigenvalues in double precision. The table is mapped in single precision, by a polynomial. */
    @ParameterizedTest
    @CsvSource({"3, 275", "41, 3"})
    void aTableIsMappedAsItsMatricesAreOneByOne(int channels, int rows) {
        List<Matrix> matrices =
                IntStream.range(0, rows).mapToObj(row -> covariance(channels)).toList();
        List<String> names =
                IntStream.range(0, channels).mapToObj(channel -> "E" + channel).toList();
        List<Column> meanings =
                new BandCovariance(new Column.Hertz(8, 13), 0.01).columns(new SegmentShape(names, 128, 60, 0));
        Matrix entries = Matrix.of(
                matrices.stream().map(matrix -> matrix.upperTriangle(1)).toArray(double[][]::new));
        FeatureView table = new FeatureView(
                meanings,
                Columns.of(entries.transpose()),
                new RowOrigins(new int[rows], new int[rows], new int[rows], new double[rows]));

        List<TangentSpace> spaces = CovarianceTable.spacesAtMean(
                Tangents.AT_IDENTITY.apply(table), new int[] {0, 2}, new double[] {2 / 3.0, 4 / 3.0});
        Matrix vectors = new Tangents(spaces, null).apply(table).columns().toMatrix();

        Matrix mean = Covariances.mean(2, i -> Logarithm.exact(matrices.get(2 * i)), i -> 1 + i);
        assertThat(spaces.get(0).whitening().row(1))
                .containsExactly(TangentSpace.atMeanOf(mean).whitening().row(1), within(1e-3));
        for (int row = 0; row < rows; row++) {
            assertThat(vectors.column(row)).containsExactly(spaces.get(0).vector(matrices.get(row)), within(3e-4));
        }
    }
}
