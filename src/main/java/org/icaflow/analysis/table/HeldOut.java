package org.icaflow.analysis.table;

import org.icaflow.base.StoredAs;
import org.jspecify.annotations.Nullable;

/**
 * The test rows of a fold, which nothing after it is fitted on.
 *
 * @param excluded those, and any that share samples with them
 * @param among the only rows that this fit trains or tests on, such as one person's; null for all
 */
@StoredAs("HeldOut")
public record HeldOut(int[] excluded, int @Nullable [] among) implements RowStep {}
