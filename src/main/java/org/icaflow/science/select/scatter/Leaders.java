package org.icaflow.science.select.scatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.icaflow.science.select.SearchState.Subset;
import org.icaflow.science.select.Ties;

/**
 * The subsets that may yet be the answer: those that tie with the best so far, unless an earlier one scores as much.
 * The order in which subsets are offered does not matter.
 */
final class Leaders {
    private final List<Subset> subsets = new ArrayList<>();
    private double best;

    Leaders(List<Subset> subsets) {
        subsets.forEach(this::offer);
    }

    /** The columns must be in rising order. */
    void offer(Subset subset) {
        if (subset.score() < floor() || subsets.stream().anyMatch(leader -> beats(leader, subset))) {
            return;
        }
        best = Math.max(best, subset.score());
        subsets.removeIf(leader -> leader.score() < floor() || beats(subset, leader));
        subsets.add(subset);
    }

    /** A subset that scores less than this is of no interest. */
    double floor() {
        return Ties.floor(best);
    }

    List<Subset> subsets() {
        return List.copyOf(subsets);
    }

    Subset winner() {
        return subsets.stream()
                .min(Comparator.comparing(Subset::columns, Arrays::compare))
                .orElseThrow();
    }

    private static boolean beats(Subset one, Subset other) {
        return one.score() >= other.score() && Arrays.compare(one.columns(), other.columns()) <= 0;
    }
}
