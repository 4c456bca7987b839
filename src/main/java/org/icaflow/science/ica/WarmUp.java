package org.icaflow.science.ica;

import static org.icaflow.science.ica.Kernels.BLOCK;
import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.Arrays;
import org.icaflow.science.numeric.Simd;

/**
 * Has the JIT compile the vector kernels before the real work. Until then they run a hundred times slower, and workers
 * that spin in them take the cores from the compiler. One thread making small calls leaves it a core, and is through
 * sooner. No result depends on it.
 */
final class WarmUp {
    private static final int CALLS_IN_A_ROUND = 20;

    /** Well above what a compiled call takes, and well below one that is not. */
    private static final long COMPILED_NANOS = 4_000;

    private static final long PATIENCE_NANOS = 750_000_000;

    private WarmUp() {}

    static void ofProducts(Kernels kernels) {
        double[][] rows = new double[2 * TILE * TILE][BLOCK];
        double[][] weights = new double[TILE][rows.length];
        double[][] out = new double[TILE][BLOCK];
        untilCompiled(
                () -> kernels.combine(weights, 0, rows, TILE * LANES, out),
                () -> kernels.correlate(rows, rows, 0, out));
    }

    static void ofNonlinearities(Kernels kernels) {
        double[] u = new double[BLOCK];
        Arrays.setAll(u, t -> (t - BLOCK / 2.0) / TILE);
        double[] slopes = new double[LANES];
        untilCompiled(() -> kernels.rati(u.clone(), slopes), () -> kernels.tanh(u.clone(), slopes));
    }

    private static void untilCompiled(Runnable... kernels) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        if (Simd.available()) {
            Arrays.stream(kernels).forEach(kernel -> untilCompiled(kernel, deadline));
        }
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
