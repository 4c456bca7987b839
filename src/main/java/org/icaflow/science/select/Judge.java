package org.icaflow.science.select;

import org.icaflow.science.select.SearchState.Move;

/** A criterion as the greedy searches use it. Candidates come in rising order, and a tie goes to the first. */
public interface Judge {
    double score(int[] columns);

    Move bestAddition(int[] chosen, int[] candidates);

    /** There are at least two columns. */
    Move bestRemoval(int[] columns);
}
