package org.icaflow.science.ica.algorithm;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** FastICA on one component after the other, each orthogonal to those before it. Counts the slowest one's iterations. */
record DeflationFastIca(Score score, Stop stop) implements Separator {

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Interim saved = checkpoints.last();
        double[][] before =
                saved == null ? new double[0][] : saved.soFar().weights().values();
        double[][] found = Arrays.copyOf(before, start.rows());
        int iterations = saved == null ? 0 : saved.soFar().iterations();
        boolean converged = saved == null || saved.soFar().converged();
        for (int k = before.length; k < found.length; k++) {
            Separation one = next(white, start.row(k), found, k);
            found[k] = one.weights().row(0);
            iterations = Math.max(iterations, one.iterations());
            converged &= one.converged();
            Separation soFar = new Separation(Matrix.of(Arrays.copyOf(found, k + 1)), iterations, converged);
            checkpoints.reached(
                    () -> new Interim(soFar, 0, List.of(), null),
                    () -> soFar.weights().rows() + " of " + found.length + " components");
        }
        return new Separation(Matrix.of(found), iterations, converged);
    }

    private Separation next(SampleBlocks white, double[] start, double[][] found, int count) {
        Score[] scores = {score};
        Matrix weights = Matrix.of(Vectors.unit(without(start, found, count)));
        for (int iteration = 1; ; iteration++) {
            double[] step = without(
                    ComponentMoments.of(white, weights, scores).step(weights).row(0), found, count);
            // A step of zero, as skew takes on symmetric data, means that the row is a fixed point.
            double[] next = Vectors.dot(step, step) > 0 ? Vectors.unit(step) : weights.row(0);
            boolean converged = stop.isMetBy(1 - Math.abs(Vectors.dot(next, weights.row(0))));
            weights = Matrix.of(next);
            if (converged || iteration == stop.iterations()) {
                return new Separation(weights, iteration, converged);
            }
        }
    }

    /** Gram-Schmidt, twice over, since what remains can be small beside what is taken away. */
    private static double[] without(double[] vector, double[][] found, int count) {
        double[] rest = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < count; k++) {
                Vectors.addScaled(rest, -Vectors.dot(rest, found[k]), found[k]);
            }
        }
        return rest;
    }
}
