package org.icaflow.science.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixStackTest {
    private static final int LANES = MatrixStack.MATRICES;

    /** Of every rank and many scales. Each fourth falls into two blocks, so that its steps start at another row. */
    private static List<Matrix> matrices(int size, Random random) {
        return IntStream.range(0, LANES)
                .mapToObj(index -> {
                    Matrix factor = Matrix.zeros(size, index * (size + 2) / (LANES - 1));
                    for (int i = 0; i < size; i++) {
                        for (int j = 0; j < factor.columns(); j++) {
                            boolean apart = index % 4 == 3 && (2 * i < size) == (j % 2 == 0);
                            factor.set(i, j, apart ? 0 : Math.scalb(random.nextGaussian(), 3 * index - 20));
                        }
                    }
                    return factor.times(factor.transpose());
                })
                .toList();
    }

    private static MatrixStack stacked(List<Matrix> matrices) {
        int size = matrices.get(0).rows();
        MatrixStack stack = new MatrixStack(size);
        for (int cell = 0; cell < LANES * size * size; cell++) {
            int i = cell / LANES / size;
            int j = cell / LANES % size;
            stack.set(cell % LANES, i, j, matrices.get(cell % LANES).get(i, j));
        }
        return stack;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 19})
    void eachMatrixGetsTheBitsThatItWouldGetAlone(int size) {
        Random random = new Random(size);
        List<Matrix> matrices = matrices(size, random);
        List<Matrix> sides = matrices(size, random);
        MatrixStack stack = stacked(matrices);

        stack.multiplyBothSides(stacked(sides));
        stack.mapEigenvalues(StrictMath::cbrt);

        for (int index = 0; index < LANES; index++) {
            Matrix alone = Eigen.of(sides.get(index).times(matrices.get(index)).times(sides.get(index)))
                    .map(StrictMath::cbrt);
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    assertThat(stack.get(index, i, j)).isEqualTo(alone.get(i, j));
                }
            }
        }
    }

    @Test
    void theScalarKernelAndItsTwinAgreeBitForBit() {
        StackKernel twin = Simd.fastest(StackKernel.class, new StackKernel());

        assertThat(twin).isNotExactlyInstanceOf(StackKernel.class);
        assertThat(outputs(twin)).containsExactly(outputs(new StackKernel()));
    }

    /** Each step reads what the last one wrote. */
    private static double[] outputs(StackKernel kernel) {
        Random random = new Random(1);
        int row = 5 * LANES;
        double[] rows = random.doubles(3L * row, -1, 1).toArray();
        double[] other = random.doubles(row, -1, 1).toArray();
        kernel.addScaled(rows, LANES, other, 2 * LANES, rows, 2 * row, 4 * LANES);
        kernel.dot(rows, 0, rows, row, row, other, 3 * LANES);
        kernel.reflect(rows, row, 0, other, 2 * LANES, LANES);
        QrSteps steps = new QrSteps(5, LANES);
        Arrays.setAll(steps.diagonal, i -> random.nextGaussian());
        Arrays.setAll(steps.beside, i -> random.nextInt(4) == 0 ? 0 : random.nextGaussian());
        for (int end = steps.begin(); end > 0; end = steps.begin()) {
            for (int k = 0; k < end; k++) {
                kernel.turn(steps, k);
                kernel.rotate(rows, k % 2 * row, row, steps.cosines, steps.sines);
            }
        }
        return rows;
    }
}
