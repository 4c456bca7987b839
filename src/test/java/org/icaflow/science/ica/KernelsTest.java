package org.icaflow.science.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.icaflow.science.ica.Score.Family;
import org.icaflow.science.ica.algorithm.ComponentMoments;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Singular;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelsTest {
    private final Random random = new Random(1);
    private final Kernels scalar = new Kernels();
    private final Kernels vector = Kernels.fastest();

    private Matrix gaussian(int rows, int columns) {
        Matrix matrix = Matrix.zeros(rows, columns);
        for (double[] row : matrix.values()) {
            Arrays.setAll(row, t -> random.nextGaussian());
        }
        return matrix;
    }

    private static DoubleUnaryOperator formula(Family family) {
        return switch (family) {
            case TANH -> Math::tanh;
            case GAUSS -> u -> u * Math.exp(-u * u / 2);
            case SKEW -> u -> u * u;
            case RATI -> u -> u / (1 + u * u / 4);
            case PEAKED -> u -> u / Math.pow(1 + 5 * Math.abs(u), 2);
            case POWER -> u -> u * Math.pow(Math.abs(u), 3);
        };
    }

    @Test
    void theVectorProductsGiveTheScalarBits() {
        assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorKernels");
        double[][] weights = gaussian(8, 11).values();
        double[][] block = gaussian(12, BLOCK).values();
        List<double[][][]> results = List.of(scalar, vector).stream()
                .map(kernels -> {
                    double[][] u = new double[TILE][BLOCK];
                    double[][] sums = new double[TILE][12 * LANES];
                    double[][] first = new double[TILE][BLOCK];
                    kernels.combineAll(weights, block, new double[][][] {first, u});
                    kernels.correlate(u, first, 0, sums);
                    kernels.combine(weights, 4, block, BLOCK, u);
                    kernels.correlate(u, block, 4, sums);
                    kernels.correlate(block, block, 4, sums);
                    kernels.combineOne(weights[0], block, u[3]);
                    kernels.correlateOne(u[3], block, 8, sums[3]);
                    kernels.contrast(u[0], 0.6, u[1], -0.8, sums[0]);
                    return new double[][][] {u, sums};
                })
                .toList();
        assertThat(Arrays.deepEquals(results.get(0), results.get(1))).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void eachNonlinearityFollowsItsFormulaWithTheSameBitsInBothForms(Family family) {
        Score score = new Score(family, 5);
        for (double scale : new double[] {0, 1e-9, 0.3, 1, 4, 15, 300}) {
            double[] u = Vectors.scaled(gaussian(1, BLOCK).row(0), scale);
            double[][] values = {u.clone(), u.clone()};
            double[][] slopes = new double[2][LANES];
            score.apply(scalar, values[0], slopes[0]);
            score.apply(vector, values[1], slopes[1]);
            assertThat(Arrays.equals(values[0], values[1])).isTrue();
            assertThat(Arrays.equals(slopes[0], slopes[1])).isTrue();
            for (int t = 0; t < BLOCK; t++) {
                double expected = formula(family).applyAsDouble(u[t]);
                assertThat(values[0][t]).isCloseTo(expected, within(5e-15 * Math.max(1, Math.abs(expected))));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void theFusedPassEqualsPlainSumsWhenNoSizeFillsABlock(Family family) {
        Matrix z = gaussian(7, 700);
        Matrix weights = gaussian(5, 7).scaled(0.3);
        SampleBlocks samples = SampleBlocks.centred(z, new double[7]);
        ComponentMoments moments = ComponentMoments.of(samples, weights, new Score(family, 5).repeated(5));
        DoubleUnaryOperator g = formula(family);
        for (int k = 0; k < 5; k++) {
            double[] u = weights.times(z).row(k);
            double slope = Arrays.stream(u)
                    .map(x -> (g.applyAsDouble(x + 1e-6) - g.applyAsDouble(x - 1e-6)) / 2e-6)
                    .sum();
            double logCosh = Arrays.stream(u).map(x -> Math.log(Math.cosh(x))).sum();
            assertThat(moments.slopes()[k]).isCloseTo(slope / 700, within(1e-7));
            assertThat(ComponentMoments.withLogCosh(samples, weights).logCosh()[k])
                    .isCloseTo(logCosh / 700, within(1e-13));
            for (int c = 0; c < 7; c++) {
                double product = Vectors.dot(Arrays.stream(u).map(g).toArray(), z.row(c));
                assertThat(moments.products().get(k, c)).isCloseTo(product / 700, within(1e-12));
            }
        }
    }

    @Test
    void orthogonalisationAgreesWithTheSingularValueDecomposition() {
        for (int[] shape : new int[][] {{1, 1}, {3, 3}, {19, 19}, {7, 40}, {64, 64}}) {
            Matrix matrix = gaussian(shape[0], shape[1]);
            matrix.values()[0] = Vectors.scaled(matrix.row(0), 1e-4);
            Singular svd = Singular.of(matrix);
            Matrix expected = svd.left().times(svd.right().transpose());
            assertThat(Orthogonaliser.nearest(matrix).plus(-1, expected).largestMagnitude())
                    .isLessThan(1e-9);
        }
    }

    @Test
    void aSingularStepStillGivesAnOrthogonalMatrix() {
        Matrix deficient = gaussian(5, 5);
        Arrays.fill(deficient.row(2), 0);
        for (Matrix matrix : List.of(deficient, Matrix.zeros(3, 3))) {
            assertThat(MatrixFeatures_DDRM.isOrthogonal(
                            Orthogonaliser.nearest(matrix).toEjml(), 1e-12))
                    .isTrue();
        }
    }
}
