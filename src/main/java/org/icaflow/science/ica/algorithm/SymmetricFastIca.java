package org.icaflow.science.ica.algorithm;

import java.util.List;
import java.util.function.Function;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.Orthogonaliser;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** FastICA on all components at once (Hyvarinen, IEEE Trans. Neural Networks 10(3), 1999). */
record SymmetricFastIca(Score score, Stop stop) implements Separator {

    /** @param step the last step, before it was orthogonalised into the weights */
    record Outcome(Matrix weights, Matrix step, int iterations, boolean converged) {}

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Outcome outcome = iterate(white, start, checkpoints);
        return new Separation(outcome.weights, outcome.iterations, outcome.converged);
    }

    Outcome iterate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Score[] scores = score.repeated(start.rows());
        Function<Matrix, ComponentMoments> moments = RoundedSamples.suit(start.rows(), score)
                ? new RoundedSamples(white, score)::moments
                : weights -> ComponentMoments.of(white, weights, scores);
        Separation from = Interim.lastOr(checkpoints, start, 0).soFar();
        Matrix weights = from.weights();
        for (int iteration = from.iterations() + 1; ; iteration++) {
            Matrix step = moments.apply(weights).step(weights);
            Matrix next = Orthogonaliser.nearest(step);
            boolean converged = stop.isMetBy(largestTurn(weights, next));
            if (converged || iteration == stop.iterations()) {
                return new Outcome(next, step, iteration, converged);
            }
            weights = next;
            Interim now = new Interim(weights, iteration, 0, List.of());
            checkpoints.reached(() -> now, Interim.progress(iteration, stop));
        }
    }

    private static double largestTurn(Matrix before, Matrix after) {
        double largest = 0;
        for (int i = 0; i < before.rows(); i++) {
            largest = Math.max(largest, 1 - Math.abs(Vectors.dot(before.row(i), after.row(i))));
        }
        return largest;
    }
}
