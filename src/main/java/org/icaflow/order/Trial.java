package org.icaflow.order;

import org.icaflow.numeric.Matrix;

/**
 * One random start, or one random split of the channels.
 *
 * @param values for a start, the unmixing rows as they act on the white data; for a split, one row with the measure at
 *     the orders 2, 3, ...
 * @param fits how many ICA fits it took
 */
public record Trial(Matrix values, int fits, int unconverged) {}
