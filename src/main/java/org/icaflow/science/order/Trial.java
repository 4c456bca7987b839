package org.icaflow.science.order;

import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * One random start, one random split of the channels, or one order of mean-field ICA.
 *
 * @param values for a start, the unmixing rows as they act on the white data; for a split, one row with the measure at
 *     the orders 2, 3, ...
 * @param fits how many ICA fits it took
 */
@StoredAs("Trial")
public record Trial(Matrix values, int fits, int unconverged) {}
