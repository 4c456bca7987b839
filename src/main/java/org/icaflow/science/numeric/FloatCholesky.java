package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.FloatMatrix.KERNEL;
import static org.icaflow.science.numeric.FloatMatrix.STRIP;
import static org.icaflow.science.numeric.FloatMatrix.WIDTH;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Cholesky's elimination in single precision, for matrices that are far from singular. With U'U the matrix, it turns
 * [X | I | B] into [U | U'^-1 | U'^-1 B]. X and U are held negated, since the kernel only adds. A matrix that is not
 * positive definite leaves NaN.
 */
public final class FloatCholesky {
    private final FloatMatrix upper;
    private final FloatMatrix lower;
    private final FloatMatrix right;
    private final boolean parallel;
    /** One over each pivot's root, for the rows that are being eliminated. */
    private final float[] scales = new float[WIDTH];

    /** Overwrites the negated matrix, of which it reads the upper triangle, and the right-hand sides. */
    public static FloatCholesky inPlace(FloatMatrix negated, FloatMatrix right) {
        FloatCholesky cholesky = new FloatCholesky(negated, new FloatMatrix(negated.rows, negated.rows), right);
        cholesky.eliminate();
        return cholesky;
    }

    /** Overwrites the zeros with U'^-1. */
    static void invertFactor(FloatMatrix negated, FloatMatrix zeros) {
        new FloatCholesky(negated, zeros, new FloatMatrix(negated.rows, 0)).eliminate();
    }

    private FloatCholesky(FloatMatrix negated, FloatMatrix zeros, FloatMatrix right) {
        upper = negated;
        lower = zeros.addToDiagonal(1);
        this.right = right;
        parallel = Parallel.isWorthwhile((long) WIDTH * upper.rows * (upper.rows + right.columns));
    }

    private void eliminate() {
        for (int panel = 0; panel < upper.panels.length; panel++) {
            int own = panel;
            eliminate(own, upper.panels[own], 0, true);
            Parallel.forEach(upper.panels.length + right.panels.length, parallel, other -> {
                if (other <= own) {
                    eliminate(own, lower.panels[other], other * WIDTH, false);
                } else {
                    int beyond = other - upper.panels.length;
                    eliminate(own, beyond < 0 ? upper.panels[other] : right.panels[beyond], 0, false);
                }
            });
        }
    }

    /** The rows of a panel that lie beside one tile of the diagonal. The panel is zero before one row. */
    private void eliminate(int tile, float[] panel, int nonZero, boolean isDiagonal) {
        float[] pivots = upper.panels[tile];
        int top = tile * WIDTH;
        int end = top + upper.width(tile);
        FloatMatrix.addTile(pivots, end - top, panel, WIDTH, nonZero, top, false, panel, top);
        for (int first = top; first < end; first += STRIP) {
            KERNEL.addStrip(pivots, first - top, panel, 0, WIDTH, top, first, panel, first);
            int last = Math.min(end, first + STRIP);
            for (int pivot = first; pivot < last; pivot++) {
                if (isDiagonal) {
                    scales[pivot - top] = (float) (1 / Math.sqrt(-pivots[pivot * WIDTH + pivot - top]));
                }
                KERNEL.mixRows(panel, pivot, scales[pivot - top], pivot, 0);
                for (int row = pivot + 1; row < last; row++) {
                    KERNEL.mixRows(panel, row, 1, pivot, pivots[pivot * WIDTH + row - top]);
                }
            }
        }
    }

    /** The inverse matrix times the right-hand sides. */
    public FloatMatrix solution() {
        FloatMatrix solution = new FloatMatrix(right.rows, right.columns);
        Parallel.forEach(lower.panels.length, parallel, tile -> {
            for (int panel = 0; panel < right.panels.length; panel++) {
                addLowerTimes(tile, right, panel, tile, solution);
            }
        });
        return solution;
    }

    /** The inverse matrix, right only on and above the diagonal where both rows are in one group. It overwrites the factor. */
    public FloatMatrix inverseWithin(int[][] groups) {
        BitSet[] wanted =
                Stream.generate(BitSet::new).limit(lower.panels.length).toArray(BitSet[]::new);
        for (int[] rows : groups) {
            BitSet tiles = new BitSet();
            Arrays.stream(rows).forEach(row -> tiles.set(row / WIDTH));
            tiles.stream().forEach(panel -> wanted[panel].or(tiles.get(0, panel + 1)));
        }
        Parallel.forEach(
                wanted.length,
                parallel,
                panel -> wanted[panel].stream().forEach(tile -> {
                    Arrays.fill(
                            upper.panels[panel], tile * WIDTH * WIDTH, (tile * WIDTH + upper.width(tile)) * WIDTH, 0);
                    addLowerTimes(tile, lower, panel, panel, upper);
                }));
        return upper;
    }

    /** One tile of U^-1 times another matrix. Their product has no terms before a row of tiles. */
    private void addLowerTimes(int tile, FloatMatrix other, int panel, int nonZero, FloatMatrix sum) {
        FloatMatrix.addTile(
                lower.panels[tile],
                lower.width(tile),
                other.panels[panel],
                other.width(panel),
                nonZero * WIDTH,
                lower.rows,
                false,
                sum.panels[panel],
                tile * WIDTH);
    }
}
