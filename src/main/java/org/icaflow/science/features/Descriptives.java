package org.icaflow.science.features;

import org.icaflow.science.numeric.Median;

/** The eleven numbers that describe a segment, and each of its wavelet arrays. For one thread. */
final class Descriptives {

    static final int COUNT = 11;

    static final int MEAN = 2;
    private static final int MIN = 0;
    private static final int MAX = 1;
    private static final int MEDIAN = 3;
    private static final int STD = 4;
    private static final int SKEWNESS = 5;
    private static final int KURTOSIS = 6;
    private static final int DIFF1_MEAN = 7;
    private static final int DIFF1_MAX = 8;
    private static final int DIFF2_MEAN = 9;
    private static final int DIFF2_MAX = 10;

    private final Median median;

    Descriptives(int longest) {
        median = new Median(longest);
    }

    /** 0/0 is 0, so that a flat channel gives no NaN. */
    static double ratio(double part, double whole) {
        return whole > 0 ? part / whole : 0;
    }

    /** Writes from {@code out[at]} on, for three values or more. Gives up, with false, if any is not finite. */
    boolean describe(double[] x, double[] out, int at) {
        describeLevelsAndDifferences(x, out, at);
        describeMoments(x, out, at);
        if (!Double.isFinite(out[at + STD] + out[at + KURTOSIS])) {
            return false;
        }

        out[at + MEDIAN] = median.of(x, out[at + MEAN]);
        return true;
    }

    private static void describeMoments(double[] x, double[] out, int at) {
        double mean = out[at + MEAN];
        double squares = 0;
        double cubes = 0;
        double fourths = 0;
        for (double value : x) {
            double centred = value - mean;
            double square = centred * centred;
            squares += square;
            cubes += square * centred;
            fourths += square * square;
        }
        int n = x.length;
        double variance = squares / n;
        out[at + STD] = Math.sqrt(squares / (n - 1));
        out[at + SKEWNESS] = ratio(cubes / n, variance * Math.sqrt(variance));
        out[at + KURTOSIS] = ratio(fourths / n, variance * variance);
    }

    /** In one loop, so that no sum waits for its last addition. */
    private static void describeLevelsAndDifferences(double[] x, double[] out, int at) {
        double min = Math.min(x[0], x[1]);
        double max = Math.max(x[0], x[1]);
        double sum = x[0] + x[1];
        double before = x[1] - x[0];
        double firstSum = Math.abs(before);
        double firstMax = firstSum;
        double secondSum = 0;
        double secondMax = 0;
        for (int i = 2; i < x.length; i++) {
            double step = x[i] - x[i - 1];
            double first = Math.abs(step);
            double second = Math.abs(step - before);
            firstSum += first;
            secondSum += second;
            sum += x[i];
            min = x[i] < min ? x[i] : min;
            max = x[i] > max ? x[i] : max;
            firstMax = first > firstMax ? first : firstMax;
            secondMax = second > secondMax ? second : secondMax;
            before = step;
        }
        out[at + MIN] = min;
        out[at + MAX] = max;
        // Rounding would give a constant a spread around its mean, and so a skewness and a kurtosis.
        out[at + MEAN] = min == max ? min : sum / x.length;
        out[at + DIFF1_MEAN] = firstSum / (x.length - 1);
        out[at + DIFF1_MAX] = firstMax;
        out[at + DIFF2_MEAN] = secondSum / (x.length - 2);
        out[at + DIFF2_MAX] = secondMax;
    }
}
