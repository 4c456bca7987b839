package org.icaflow.select;

import org.icaflow.base.Checkpoints;
import org.icaflow.select.SearchState.Subset;

/** Finds the subset of a given size with the highest inter-intra criterion. */
final class BranchAndBound {
    private BranchAndBound() {}

    static Subset best(Scatter scatter, int size, Checkpoints<SearchState> checkpoints) {
        return extend(scatter, size, new int[0], new Subset(new int[0], -1));
    }

    private static Subset extend(Scatter scatter, int size, int[] chosen, Subset leader) {
        if (chosen.length == size) {
            double score = scatter.score(chosen);
            return Ties.floor(score) > leader.score() ? new Subset(chosen, score) : leader;
        }
        Subset best = leader;
        for (int next = chosen.length == 0 ? 0 : chosen[chosen.length - 1] + 1; next < scatter.count(); next++) {
            best = extend(scatter, size, Indices.with(chosen, next), best);
        }
        return best;
    }
}
