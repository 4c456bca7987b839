package org.icaflow.select;

/**
 * The columns that preselection keeps.
 *
 * @param columns the best first
 * @param scores the criterion of each kept column alone
 */
public record Ranking(int[] columns, double[] scores) {}
