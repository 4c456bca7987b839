package org.icaflow.science.ica;

import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.Arrays;

/**
 * Has the JIT compile the vector kernels before the real work. Until then they run a hundred times slower, and workers
 * that spin in them take the cores from the compiler. One thread making small calls leaves it a core, and is through
 * sooner. No result depends on it.
 */
final class WarmUp {
    private static final int CALLS_IN_A_ROUND = 20;

    /** Well above what a compiled call takes, and well below one that is not. */
    private static final long COMPILED_NANOS = 4_000;

    private static final long PATIENCE_NANOS = 1_500_000_000;

    private WarmUp() {}

    static void of(Kernels kernels) {
        double[][] rows = new double[2 * TILE * TILE][BLOCK];
        Arrays.setAll(rows[0], t -> (t - BLOCK / 2.0) / TILE);
        double[][] weights = new double[TILE][rows.length];
        double[][] out = new double[TILE][BLOCK];
        double[] slopes = new double[LANES];
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        untilCompiled(() -> kernels.combine(weights, 0, rows, TILE * LANES, out), deadline);
        untilCompiled(() -> kernels.correlate(rows, rows, 0, out), deadline);
        untilCompiled(() -> kernels.rati(rows[0].clone(), slopes), deadline);
        untilCompiled(() -> kernels.tanh(rows[0].clone(), slopes), deadline);
    }

    private static void untilCompiled(Runnable kernel, long deadline) {
        while (System.nanoTime() - deadline < 0) {
            long start = System.nanoTime();
            for (int i = 0; i < CALLS_IN_A_ROUND; i++) {
                kernel.run();
            }
            if (System.nanoTime() - start < CALLS_IN_A_ROUND * COMPILED_NANOS) {
                return;
            }
        }
    }
}
