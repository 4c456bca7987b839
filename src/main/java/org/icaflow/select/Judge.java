package org.icaflow.select;

import org.icaflow.select.SearchState.Step;

/** A criterion as the greedy searches use it. Candidates come in rising order, and a tie goes to the first. */
interface Judge {
    double score(int[] columns);

    Step bestAddition(int[] chosen, int[] candidates);

    /** There are at least two columns. */
    Step bestRemoval(int[] columns);
}
