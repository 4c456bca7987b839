package org.icaflow.science.select;

/** Scores that differ by rounding alone are a tie, so that a copy of a column cannot beat the original. */
public final class Ties {
    private static final double RELATIVE_WIDTH = 1e-9;

    private Ties() {}

    /** The lowest score that ties with the given best, which is not negative. */
    public static double floor(double best) {
        return best * (1 - RELATIVE_WIDTH);
    }

    /** The first index whose score ties with the highest. */
    public static int firstBest(double[] scores) {
        double best = 0;
        for (double score : scores) {
            best = Math.max(best, score);
        }
        int index = 0;
        while (scores[index] < floor(best)) {
            index++;
        }
        return index;
    }
}
