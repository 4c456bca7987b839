package org.icaflow.science.classify;

import java.util.Arrays;

/** How likely each class is taken to be before a row is seen. A class with no training rows is never predicted. */
public enum Priors {
    /** Equal where something is held out, since the headline is balanced; under the protocol paper, as observed. */
    AUTO,
    /** Each class's share of the training rows. */
    OBSERVED,
    EQUAL;

    double[] of(int[] classSizes) {
        double[] weights = Arrays.stream(classSizes)
                .mapToDouble(size -> this == EQUAL ? Math.min(1, size) : size)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
