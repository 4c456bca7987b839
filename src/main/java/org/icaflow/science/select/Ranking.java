package org.icaflow.science.select;

import org.icaflow.base.StoredAs;

/**
 * The columns that preselection keeps.
 *
 * @param columns the best first
 * @param scores the criterion of each kept column alone
 */
@StoredAs("Ranking")
public record Ranking(int[] columns, double[] scores) {}
