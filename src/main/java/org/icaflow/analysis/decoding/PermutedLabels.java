package org.icaflow.analysis.decoding;

import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.jspecify.annotations.Nullable;

/**
 * The labels of one permutation. They stand in for the true ones in all that follows.
 *
 * @param folds those that were made again for these labels; null where the protocol keeps its folds
 */
@StoredAs("Dealt")
public record PermutedLabels(Labels labels, @Nullable Folds folds) {}
