package org.icaflow.ica;

import static org.icaflow.ica.Kernels.BLOCK;
import static org.icaflow.ica.Kernels.LANES;
import static org.icaflow.ica.Kernels.TILE;

import java.util.Arrays;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Parallel;

/**
 * JADE (Cardoso and Souloumiac, IEE Proceedings F 140(6), 1993): Jacobi rotations make all the fourth-order cumulant
 * matrices as diagonal as they can be at once. An iteration is one sweep over the pairs; there is no random start.
 *
 * <p>The matrices are symmetric and as many as their distinct entries. They are held as one square table, whose row
 * {@code pair(i, j)} has entry (i, j) of each matrix, so a rotation works on whole rows.
 */
record Jade(Stop stop) implements Separator {
    private static final double SHARE_OF_HEAP = 0.6;
    private static final long MEGABYTE = 1 << 20;

    /** Refuses an order whose cumulants, which grow with its fourth power, would not fit the heap. */
    static void checkMemory(int order, long heapBytes) {
        if (bytes(order) <= SHARE_OF_HEAP * heapBytes) {
            return;
        }
        int largest = 1;
        while (bytes(largest + 1) <= SHARE_OF_HEAP * heapBytes) {
            largest++;
        }
        throw new BadInputException("JADE on " + order + " components needs " + (long) (bytes(order) / MEGABYTE)
                + " MB for its cumulants, too much for a heap of " + heapBytes / MEGABYTE + " MB. Set order to "
                + largest + " or less, choose another algorithm, or give Java more memory (JAVA_OPTS=-Xmx...)");
    }

    private static double bytes(int order) {
        double pairs = order * (order + 1.0) / 2;
        return pairs * (pairs + BLOCK) * Double.BYTES;
    }

    @Override
    public Separation separate(Samples white, Matrix start, Checkpoints<Interim> checkpoints) {
        double[][] cumulants = cumulants(white);
        Matrix weights = Matrix.identity(white.rows());
        for (int sweep = 1; ; sweep++) {
            boolean converged = stop.isMetBy(sweep(cumulants, weights));
            if (converged || sweep == stop.iterations()) {
                return new Separation(weights, sweep, converged);
            }
        }
    }

    private static int pair(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
    }

    /** cum(z_i, z_j, z_k, z_l) at row (i, j) and column (k, l); a column with k != l stands for two matrices. */
    private static double[][] cumulants(Samples white) {
        int size = white.rows();
        double[][] table = fourthMoments(white);
        double variance = (white.count() - 1.0) / white.count();
        double gaussian = variance * variance;
        for (int k = 0; k < size; k++) {
            for (int l = 0; l < size; l++) {
                table[pair(k, k)][pair(l, l)] -= gaussian;
                table[pair(k, l)][pair(k, l)] -= k == l ? 2 * gaussian : gaussian / 2;
            }
        }
        for (double[] row : table) {
            for (int k = 0; k < size; k++) {
                for (int l = 0; l < k; l++) {
                    row[pair(k, l)] *= Math.sqrt(2);
                }
            }
        }
        return table;
    }

    private static double[][] fourthMoments(Samples white) {
        int pairs = pair(white.rows(), 0);
        double[][] table = new double[pairs][pairs];
        double[][] products = new double[Kernels.roundUp(pairs, TILE)][BLOCK];
        for (double[][] block : white.blocks()) {
            for (int i = 0; i < white.rows(); i++) {
                for (int j = 0; j <= i; j++) {
                    multiply(block[i], block[j], products[pair(i, j)]);
                }
            }
            Parallel.forEach(products.length / TILE, tile -> addBelowDiagonal(products, tile * TILE, table));
        }
        for (int a = 0; a < pairs; a++) {
            for (int b = 0; b <= a; b++) {
                table[a][b] /= white.count();
                table[b][a] = table[a][b];
            }
        }
        return table;
    }

    private static void multiply(double[] a, double[] b, double[] out) {
        for (int t = 0; t < BLOCK; t++) {
            out[t] = a[t] * b[t];
        }
    }

    private static void addBelowDiagonal(double[][] products, int first, double[][] table) {
        double[][] left = Samples.tile(products, first);
        double[][] sums = new double[TILE][TILE * LANES];
        for (int column = 0; column <= first; column += TILE) {
            Kernels.fastest().correlate(left, Samples.tile(products, column), 0, sums);
            for (int r = 0; r < TILE && first + r < table.length; r++) {
                for (int c = 0; c < TILE && column + c < table.length; c++) {
                    table[first + r][column + c] += Kernels.total(sums[r], c * LANES);
                }
                Arrays.fill(sums[r], 0);
            }
        }
    }

    /** Gives the largest angle that it met. */
    private double sweep(double[][] cumulants, Matrix weights) {
        double largest = 0;
        for (int p = 0; p < weights.rows(); p++) {
            for (int q = p + 1; q < weights.rows(); q++) {
                double angle = bestAngle(cumulants[pair(p, p)], cumulants[pair(q, q)], cumulants[pair(p, q)]);
                largest = Math.max(largest, Math.abs(angle));
                if (!stop.isMetBy(Math.abs(angle))) {
                    rotate(cumulants, weights, p, q, angle);
                }
            }
        }
        return largest;
    }

    /** Cardoso and Souloumiac, "Jacobi angles for simultaneous diagonalization", 1996. */
    private static double bestAngle(double[] pp, double[] qq, double[] pq) {
        double onDiagonal = 0;
        double offDiagonal = 0;
        for (int m = 0; m < pp.length; m++) {
            double difference = pp[m] - qq[m];
            onDiagonal += difference * difference - 4 * pq[m] * pq[m];
            offDiagonal += 4 * difference * pq[m];
        }
        return StrictMath.atan2(offDiagonal, onDiagonal) / 4;
    }

    private static void rotate(double[][] cumulants, Matrix weights, int p, int q, double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        rotate(weights.row(p), weights.row(q), cos, sin);
        for (int k = 0; k < weights.rows(); k++) {
            if (k != p && k != q) {
                rotate(cumulants[pair(p, k)], cumulants[pair(q, k)], cos, sin);
            }
        }
        // Where rows p, q cross columns p, q the rotation acts from both sides.
        double[] pq = cumulants[pair(p, q)];
        double[] qp = pq.clone();
        rotate(cumulants[pair(p, p)], qp, cos, sin);
        rotate(pq, cumulants[pair(q, q)], cos, sin);
        rotate(cumulants[pair(p, p)], pq, cos, sin);
        rotate(qp, cumulants[pair(q, q)], cos, sin);
    }

    private static void rotate(double[] a, double[] b, double cos, double sin) {
        for (int m = 0; m < a.length; m++) {
            double first = a[m];
            double second = b[m];
            a[m] = cos * first + sin * second;
            b[m] = cos * second - sin * first;
        }
    }
}
