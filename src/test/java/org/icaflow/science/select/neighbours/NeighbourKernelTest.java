package org.icaflow.science.select.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.icaflow.science.select.neighbours.NeighbourKernel.BLOCK;
import static org.icaflow.science.select.neighbours.NeighbourKernel.PANEL;
import static org.icaflow.science.select.neighbours.NeighbourKernel.STRIP;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.icaflow.science.numeric.Simd;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeighbourKernelTest {
    @ParameterizedTest
    @ValueSource(floats = {1, -1.000001f})
    void theScalarKernelAndItsTwinAgreeBitForBit(float factor) {
        NeighbourKernel twin = Simd.fastest(NeighbourKernel.class, new NeighbourKernel());
        assertThat(twin).isNotExactlyInstanceOf(NeighbourKernel.class);
        assertThat(outputs(twin, factor)).usingRecursiveComparison().isEqualTo(outputs(new NeighbourKernel(), factor));
    }

    private static List<Object> outputs(NeighbourKernel kernel, float factor) {
        Random random = new Random(1);
        float[] tile = new float[STRIP * BLOCK];
        float[] left = panel(random, 7);
        for (int panel = 0; panel < 3; panel++) {
            kernel.distances(left, 8, panel(random, 7), factor, tile, panel * PANEL);
        }
        int[] leftLeast = new int[PANEL];
        int[] rightLeast = new int[3 * PANEL];
        Arrays.fill(leftLeast, Integer.MAX_VALUE);
        Arrays.fill(rightLeast, Integer.MAX_VALUE);
        kernel.lower(tile, panel(random, 1), 8, panel(random, 2), PANEL, leftLeast, rightLeast);
        int[] merged = random.ints(3 * PANEL).toArray();
        kernel.merge(rightLeast, merged);
        return List.of(tile, leftLeast, rightLeast, merged);
    }

    /** Rows in three groups, then their values. */
    private static float[] panel(Random random, int columns) {
        float[] panel = new float[(1 + columns) * PANEL];
        for (int i = 0; i < panel.length; i++) {
            panel[i] = i < PANEL ? random.nextInt(3) : (float) random.nextGaussian();
        }
        return panel;
    }
}
