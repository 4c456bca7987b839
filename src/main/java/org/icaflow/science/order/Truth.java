package org.icaflow.science.order;

import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * What is known besides the signals.
 *
 * @param source one true source, sample by sample
 * @param mixing channels by sources
 */
public record Truth(double @Nullable [] source, @Nullable Matrix mixing) {
    public static final Truth NONE = new Truth(null, null);
}
