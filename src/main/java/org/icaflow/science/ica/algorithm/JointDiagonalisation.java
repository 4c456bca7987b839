package org.icaflow.science.ica.algorithm;

import java.util.List;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.Interim.Phase;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.ica.algorithm.Separator.Stop;
import org.icaflow.science.numeric.Matrix;

/**
 * Jacobi rotations that make a set of symmetric matrices as diagonal as they can be at once. An iteration is one sweep
 * over the pairs of rows; there is no random start.
 *
 * <p>The matrices are held as one table, whose row {@code pair(i, j)} has entry (i, j) of each matrix, so a rotation
 * works on whole rows. That table is the state that a checkpoint saves.
 */
record JointDiagonalisation(Stop stop) {
    /** Saving copies the table, so a larger one is not saved. */
    private static final long LARGEST_SAVED =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 5);

    /** A larger table takes about as long to save as to sweep, so it is offered only every few sweeps. */
    private static final long QUICKLY_SAVED = 8 << 20;

    private static final int SWEEPS_BETWEEN_LARGE_SAVES = 10;

    /** The matrices, which are collected from the samples in steps. */
    interface Matrices {
        int count();

        int steps();

        void collect(int step, double[][] table);

        /** Follows the last step. */
        default void finish(double[][] table) {}
    }

    static int pair(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
    }

    Separation of(Matrices matrices, int size, Checkpoints<Interim> checkpoints) {
        Interim saved = checkpoints.last();
        Interim from = saved != null
                ? saved
                : new Interim(Matrix.identity(size), 0, 0, List.of(Matrix.zeros(pair(size, 0), matrices.count())))
                        .at(Phase.COLLECTING, 0);
        double[][] table = from.memory().get(0).values();
        long bytes = (long) table.length * matrices.count() * Double.BYTES;
        Checkpoints<Interim> saving = bytes <= LARGEST_SAVED ? checkpoints : Checkpoints.none();
        if (from.isIn(Phase.COLLECTING)) {
            for (int step = from.done(); step < matrices.steps(); step++) {
                matrices.collect(step, table);
                Interim now = from.at(Phase.COLLECTING, step + 1);
                saving.reached(
                        () -> now, () -> "step " + now.done() + " of " + matrices.steps() + " through the samples");
            }
            matrices.finish(table);
        }
        Matrix weights = from.soFar().weights();
        for (int sweep = from.soFar().iterations() + 1; ; sweep++) {
            boolean converged = stop.isMetBy(sweep(table, weights));
            if (converged || sweep == stop.iterations()) {
                return new Separation(weights, sweep, converged);
            }
            if (bytes <= QUICKLY_SAVED || sweep % SWEEPS_BETWEEN_LARGE_SAVES == 0) {
                Interim now = new Interim(weights, sweep, 0, from.memory());
                saving.reached(() -> now, Interim.progress(sweep, stop));
            }
        }
    }

    /** Gives the largest angle that it met. */
    private double sweep(double[][] table, Matrix weights) {
        double largest = 0;
        for (int p = 0; p < weights.rows(); p++) {
            for (int q = p + 1; q < weights.rows(); q++) {
                double angle = bestAngle(table[pair(p, p)], table[pair(q, q)], table[pair(p, q)]);
                largest = Math.max(largest, Math.abs(angle));
                if (!stop.isMetBy(Math.abs(angle))) {
                    rotate(table, weights, p, q, angle);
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

    private static void rotate(double[][] table, Matrix weights, int p, int q, double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        rotate(weights.row(p), weights.row(q), cos, sin);
        for (int k = 0; k < weights.rows(); k++) {
            if (k != p && k != q) {
                rotate(table[pair(p, k)], table[pair(q, k)], cos, sin);
            }
        }
        // Where rows p, q cross columns p, q the rotation acts from both sides.
        double[] pq = table[pair(p, q)];
        double[] qp = pq.clone();
        rotate(table[pair(p, p)], qp, cos, sin);
        rotate(pq, table[pair(q, q)], cos, sin);
        rotate(table[pair(p, p)], pq, cos, sin);
        rotate(qp, table[pair(q, q)], cos, sin);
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
