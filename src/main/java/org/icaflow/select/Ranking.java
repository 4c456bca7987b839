package org.icaflow.select;

/**
 * The columns that preselection keeps.
 *
 * @param columns the best first
 * @param scores the criterion of each kept column alone
 * @param barred how many columns were left out for their subject share
 */
public record Ranking(int[] columns, double[] scores, int barred) {}
