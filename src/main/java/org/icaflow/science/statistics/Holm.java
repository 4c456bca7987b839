package org.icaflow.science.statistics;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Holm's correction, which keeps the family-wise error however the tests depend on each other. */
public final class Holm {
    private Holm() {}

    /** A p that is NaN stays so, and is not counted. */
    public static double[] corrected(double[] p) {
        int[] rising = IntStream.range(0, p.length)
                .filter(test -> !Double.isNaN(p[test]))
                .boxed()
                .sorted(Comparator.comparingDouble(test -> p[test]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] corrected = p.clone();
        double largest = 0;
        for (int rank = 0; rank < rising.length; rank++) {
            largest = Math.max(largest, Math.min(1, (rising.length - rank) * p[rising[rank]]));
            corrected[rising[rank]] = largest;
        }
        return corrected;
    }
}
