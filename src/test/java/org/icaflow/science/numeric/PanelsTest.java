package org.icaflow.science.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PanelsTest {
    private final Random random = new Random(1);

    @Test
    void eachDotProductIsOneChainOfFusedMultiplyAdds() {
        double[][] vectors = new double[53][];
        Arrays.setAll(vectors, i -> random.doubles(601, -1, 1).toArray());
        double[][] expected = new double[53][53];
        for (int i = 0; i < 53; i++) {
            for (int j = 0; j < 53; j++) {
                for (int k = 0; k < 601; k++) {
                    expected[i][j] = Math.fma(vectors[i][k], vectors[j][k], expected[i][j]);
                }
            }
        }
        assertThat(Panels.of(Matrix.of(vectors)).gram().values()).isDeepEqualTo(expected);
        assertThat(Panels.of(Matrix.of(vectors))
                        .dotsWithColumns(Matrix.of(vectors).transpose())
                        .values())
                .isDeepEqualTo(expected);
        assertThat(Panels.gramOfColumns(Matrix.of(vectors).transpose()).values())
                .isDeepEqualTo(expected);
    }

    @Test
    void theScalarKernelAndItsTwinAgreeBitForBit() {
        double[] left = random.doubles(40 * Panels.WIDTH, -1, 1).toArray();
        double[] right = random.doubles(40 * Panels.WIDTH, -1, 1).toArray();
        double[] scalar = random.doubles(Panels.WIDTH * Panels.WIDTH).toArray();
        double[] vector = scalar.clone();
        PanelKernel twin = Simd.fastest(PanelKernel.class, new PanelKernel());
        new PanelKernel().accumulate(left, right, 3, 38, scalar, 0);
        twin.accumulate(left, right, 3, 38, vector, 0);
        assertThat(twin).isNotExactlyInstanceOf(PanelKernel.class);
        assertThat(vector).containsExactly(scalar);
    }
}
