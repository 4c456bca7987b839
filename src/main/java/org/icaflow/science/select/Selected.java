package org.icaflow.science.select;

import java.util.List;
import org.icaflow.base.StoredAs;

/**
 * What a search found.
 *
 * @param columns indices into the candidates: in the order of choice after a forward search, and else rising
 * @param score the criterion of those columns, or NaN where nothing was searched
 * @param pathSizes the size of each set that the search went through, in its order
 * @param pathScores the criterion of each of those sets
 */
@StoredAs("Selected")
public record Selected(int[] columns, double score, int[] pathSizes, double[] pathScores, List<String> warnings) {}
