package org.icaflow.stages.classification;

import org.icaflow.validate.Votes;

/**
 * What one classifier made of one fit's test rows.
 *
 * @param rows the test rows; empty in permutations and inner folds, where the votes are enough
 * @param predicted the class of each of those
 */
public record Predictions(Method method, Fit fit, Votes votes, int[] rows, int[] predicted, double shrinkage) {}
