package org.icaflow.science.numeric;

import java.util.Arrays;

/** Descriptive statistics of a sample. Each is NaN for no values. */
public final class Descriptive {
    private static final double MAD_TO_DEVIATION = 1.4826;

    private Descriptive() {}

    /** Summed about the first value, so that a constant has exactly its own mean. */
    public static double mean(double... values) {
        double origin = values.length == 0 ? 0 : values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - origin;
        }
        return origin + sum / values.length;
    }

    /** The weights need not sum to 1. A constant has exactly its own mean. */
    public static double mean(double[] values, double[] weights) {
        double origin = values.length == 0 ? 0 : values[0];
        return origin + Vectors.dot(less(values, origin), weights) / Vectors.sum(weights);
    }

    /** The weighted mean of each column, for at least one row. A constant column has exactly its own mean. */
    public static double[] mean(Matrix rows, double[] weights) {
        double[] origin = rows.row(0);
        double[] mean = new double[origin.length];
        double total = Vectors.sum(weights);
        for (int row = 1; row < rows.rows(); row++) {
            double[] values = rows.row(row);
            double share = weights[row] / total;
            for (int i = 0; i < mean.length; i++) {
                mean[i] += share * (values[i] - origin[i]);
            }
        }
        Vectors.addScaled(mean, 1, origin);
        return mean;
    }

    /** With every row weighing the same. */
    public static double[] mean(Matrix rows) {
        return mean(rows, Vectors.filled(rows.rows(), 1));
    }

    public static double[] centred(double[] values) {
        return less(values, mean(values));
    }

    private static double[] less(double[] values, double origin) {
        double[] less = new double[values.length];
        for (int i = 0; i < less.length; i++) {
            less[i] = values[i] - origin;
        }
        return less;
    }

    /** The mean squared distance from the mean, so divided by n. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return squares / values.length;
    }

    /** Divided by n - 1. */
    public static double sampleVariance(double[] values) {
        return variance(values) * values.length / (values.length - 1);
    }

    /** Of the finite values. */
    public static double median(double... values) {
        double[] finite = finite(values);
        return finite.length == 0 ? Double.NaN : new Median(finite.length).of(finite, finite[finite.length / 2]);
    }

    /** Of the finite values, with a straight line between neighbours, as R and NumPy have it. */
    public static double quantile(double[] values, double share) {
        double[] sorted = finite(values);
        if (sorted.length == 0) {
            return Double.NaN;
        }
        Arrays.sort(sorted);
        double place = share * (sorted.length - 1);
        int below = (int) place;
        double beyond = place - below;
        return beyond == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - beyond) * sorted[below] + beyond * sorted[below + 1];
    }

    private static double[] finite(double[] values) {
        double[] finite = new double[values.length];
        int count = 0;
        for (double value : values) {
            finite[count] = value;
            count += Double.isFinite(value) ? 1 : 0;
        }
        return count == finite.length ? finite : Arrays.copyOf(finite, count);
    }

    /** A standard deviation from the median absolute deviation of the finite values. */
    public static double robustDeviation(double... values) {
        double[] distances = less(values, median(values));
        Arrays.setAll(distances, i -> Math.abs(distances[i]));
        return MAD_TO_DEVIATION * median(distances);
    }

    /** Pearson's r, and 0 where either side is constant. */
    public static double correlation(double[] a, double[] b) {
        return Vectors.dot(Vectors.unit(centred(a)), Vectors.unit(centred(b)));
    }

    /** From 0; equal values share the mean of their ranks. */
    public static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] rankAt = new double[values.length];
        int from = 0;
        while (from < sorted.length) {
            int to = from + 1;
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            Arrays.fill(rankAt, from, to, (from + to - 1) / 2.0);
            from = to;
        }
        double[] ranks = new double[values.length];
        Arrays.setAll(ranks, t -> rankAt[Arrays.binarySearch(sorted, values[t])]);
        return ranks;
    }
}
