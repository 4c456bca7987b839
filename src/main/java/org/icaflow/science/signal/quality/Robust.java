package org.icaflow.science.signal.quality;

import java.util.Arrays;

/** Statistics that a few wild values do not move. */
final class Robust {
    /** Turns a median absolute deviation into the standard deviation of a Gaussian. */
    private static final double MAD_TO_DEVIATION = 1.4826;

    private Robust() {}

    /** Of the finite values; NaN if there are none. */
    static double median(double... values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** A standard deviation from the median absolute deviation. */
    static double deviation(double... values) {
        double median = median(values);
        return MAD_TO_DEVIATION
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
    }
}
