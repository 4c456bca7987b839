package org.icaflow.science.numeric;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiledProductsTest {
    private final Random random = new Random(1);

    private Matrix noise(int rows, int columns) {
        return Matrix.zeros(rows, columns)
                .mapRows(row -> random.doubles(columns, -1, 1).toArray());
    }

    private static Matrix product(Matrix left, Matrix right) {
        return Matrix.fromEjml(CommonOps_DDRM.mult(left.toEjml(), right.toEjml(), null));
    }

    private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(Math.sqrt(actual.dot(actual))).isFinite();
        assertThat(actual.plus(-1, expected).largestMagnitude()).isLessThan(tolerance);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 3, 1e-12", "19, 3000, 1e12", "33, 1.01, 1", "64, 3000, 1", "70, 30000, 1", "19, 1e9, 1"})
    void aLogarithmGivesThePlantedEigenvaluesBack(int size, double condition, double scale) {
        Matrix axes = Singular.of(noise(size, size)).left();
        Eigen planted =
                new Eigen(random.doubles(size, 0, Math.log(condition) + 1e-9).toArray(), axes);
        Matrix covariance = planted.map(value -> scale * Math.exp(value));
        Matrix expected = planted.map(value -> Math.log(scale) + value);
        Logarithm plain = new Logarithm(size);
        of(plain, Matrix.zeros(size, size));
        assertClose(of(plain, covariance), expected, 2e-4);

        Eigen reference = new Eigen(
                random.doubles(size, 1, 5).toArray(),
                Singular.of(noise(size, size)).left());
        Matrix root = reference.map(value -> 100 * value);
        Logarithm whitened = new Logarithm(reference.map(value -> 0.01 / value));
        assertClose(of(whitened, product(product(root, covariance), root)), expected, 2e-4);
    }

    private static Matrix of(Logarithm logarithm, Matrix symmetric) {
        double[] upper = symmetric.upperTriangle(1);
        logarithm.inPlace(upper);
        return Matrix.fromUpperTriangle(symmetric.rows(), entry -> upper[entry]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 32, 33, 150, 700})
    void eliminationInSinglePrecisionGivesTheSolutionAndEachGroupsBlockOfTheInverse(int size) {
        Matrix rows = noise(size, size + 3);
        Matrix matrix = rows.timesTransposed(rows).scaled(1.0 / size).addToDiagonal(1);
        Matrix right = noise(size, 37);
        Matrix inverse =
                Objects.requireNonNull(Cholesky.inPlace(matrix.copy().values())).inverse();
        int[][] groups = Indices.members(IntStream.range(0, size)
                .map(row -> row % 97 == 0 ? 0 : row / 40)
                .toArray());

        FloatCholesky cholesky = FloatCholesky.inPlace(
                new FloatMatrix(size, size).set(matrix, -1), new FloatMatrix(size, 37).set(right, 1));

        assertClose(cholesky.solution().addTo(Matrix.zeros(size, 37), 1), inverse.times(right), 1e-5);
        FloatMatrix blocks = cholesky.inverseWithin(groups);
        for (int[] group : groups) {
            double[] errors = Arrays.stream(group)
                    .mapToDouble(i -> Arrays.stream(group)
                            .filter(j -> j >= i)
                            .mapToDouble(j -> Math.abs(blocks.get(i, j) - inverse.get(i, j)))
                            .max()
                            .orElseThrow())
                    .toArray();
            assertThat(errors).containsOnly(new double[] {0}, within(1e-5));
        }
    }

    @Test
    void aGramMatrixAndACovarianceKeepSixDigits() {
        Matrix rows = noise(45, 1601);
        Matrix expected = product(rows, rows.transpose());
        Matrix twice = new Gram(45).add(rows).add(rows).matrix();
        assertClose(twice.scaled(0.5), expected, 2e-6 * expected.largestMagnitude());
        assertClose(rows.timesTransposed(rows), expected, 1e-10);

        Matrix aboutMeanRow = rows.transpose().mapRows(Descriptive::centred).transpose();
        float[][] products = Columns.of(rows.transpose()).products().values();
        assertClose(
                new FloatColumns(45, products).toMatrix(),
                product(aboutMeanRow, aboutMeanRow.transpose()),
                2e-6 * expected.largestMagnitude());

        Matrix centred = rows.mapRows(Descriptive::centred);
        Matrix offset = rows.mapRows(row -> Vectors.minus(row, Vectors.filled(row.length, 1e6)));
        assertClose(
                Gram.covariance(offset), product(centred, centred.transpose()).scaled(1.0 / 1601), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 96, 131})
    void aFactorSolvesAndInvertsAndKnowsASingularMatrix(int size) {
        Matrix rows = noise(size, size - 1);
        Matrix matrix = product(rows, rows.transpose());
        assertThat(Cholesky.inPlace(matrix.copy().values())).isNull();
        Cholesky factor =
                requireNonNull(Cholesky.inPlace(matrix.addToDiagonal(0.1).copy().values()));
        Matrix upper = Matrix.of(factor.upper());
        assertClose(product(upper.transpose(), upper), matrix, 1e-11);
        assertClose(product(upper, factor.inverseFactor()), Matrix.identity(size), 1e-11);
        assertClose(product(matrix, factor.inverse()), Matrix.identity(size), 1e-11);
        Matrix solution = noise(size, 101);
        Matrix right = product(matrix, solution);
        factor.solveInPlace(right);
        assertClose(right, solution, 1e-11);
    }

    @Test
    void theNumberOfThreadsChangesNoByte() {
        Matrix rows = noise(130, 200);
        Supplier<Matrix> work = () -> requireNonNull(
                        Cholesky.inPlace(new Gram(130).add(rows).matrix().values()))
                .inverse();
        assertThat(onThreads(3, work)).isDeepEqualTo(onThreads(1, work));
    }

    private static double[][] onThreads(int threads, Supplier<Matrix> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(work::get).join().values();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theScalarFloatKernelAndItsTwinAgreeBitForBit() {
        float[] left = new FloatMatrix(40, 32).set(noise(40, 32), 1).panels[0];
        float[] right = new FloatMatrix(40, 32).set(noise(40, 32), 1).panels[0];
        float[][] out = {left.clone(), left.clone()};
        FloatKernel[] kernels = {new FloatKernel(), FloatMatrix.KERNEL};
        for (int i = 0; i < 2; i++) {
            kernels[i].addStrip(left, 8, right, 0, 32, 3, 38, out[i], 4);
            kernels[i].mixRows(out[i], 5, 0.3f, 6, -1.7f);
        }
        assertThat(kernels[1]).isNotExactlyInstanceOf(FloatKernel.class);
        assertThat(out[1]).containsExactly(out[0]);
    }
}
