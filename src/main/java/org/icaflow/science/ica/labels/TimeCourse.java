package org.icaflow.science.ica.labels;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;

/**
 * What the labels read from a component's samples.
 *
 * @param runs the lengths of the unbroken runs of samples
 */
record TimeCourse(double[] values, int[] runs, double rate) {
    /** Means over these seconds bracket a QRS complex; their difference drops faster and slower waves. */
    private static final double FAST = 0.02;

    private static final double SLOW = 0.06;

    /** No heart beats twice within this many seconds, and each beats once within {@link #LONGEST_PAUSE}. */
    private static final double REFRACTORY = 0.28;

    private static final double LONGEST_PAUSE = 2;
    private static final double REGULAR = 0.25;
    private static final int LEAST_BEATS = 8;
    private static final double MAD_TO_DEVIATION = 1.4826;

    /**
     * The sharp peaks of a signal.
     *
     * @param height their median, in robust standard deviations of the signal
     * @param regularity the share of the intervals within a quarter of their median
     */
    record Beats(double perMinute, double height, double regularity) {}

    /** 3 for a Gaussian. */
    double kurtosis() {
        double[] squares = Arrays.stream(Descriptive.centred(values))
                .map(value -> value * value)
                .toArray();
        double variance = Descriptive.mean(squares);
        return Vectors.dot(squares, squares) / squares.length / (variance * variance);
    }

    Beats beats() {
        double[] band = Vectors.minus(smoothed(FAST), smoothed(SLOW));
        double[] sharp = Vectors.scaled(
                band, Math.signum(Arrays.stream(band).map(v -> v * v * v).sum()));
        int pause = (int) Math.ceil(LONGEST_PAUSE * rate);
        double least = Descriptive.median(IntStream.range(0, sharp.length / pause)
                        .mapToDouble(i -> Arrays.stream(sharp, i * pause, (i + 1) * pause)
                                .max()
                                .orElseThrow())
                        .toArray())
                / 2;
        DoubleStream.Builder heights = DoubleStream.builder();
        DoubleStream.Builder gaps = DoubleStream.builder();
        int start = 0;
        for (int run : runs) {
            int[] peaks = peaks(sharp, start, start + run, least);
            for (int i = 1; i < peaks.length; i++) {
                heights.add(sharp[peaks[i]]);
                gaps.add((peaks[i] - peaks[i - 1]) / rate);
            }
            start += run;
        }
        double[] intervals = gaps.build().toArray();
        if (intervals.length < LEAST_BEATS) {
            return new Beats(0, 0, 0);
        }
        double usual = Descriptive.median(intervals);
        double deviation = MAD_TO_DEVIATION
                * Descriptive.median(Arrays.stream(sharp).map(Math::abs).toArray());
        double regular = Arrays.stream(intervals)
                .filter(gap -> Math.abs(gap - usual) <= REGULAR * usual)
                .count();
        return new Beats(
                60 / usual, Descriptive.median(heights.build().toArray()) / deviation, regular / intervals.length);
    }

    /** The times that are the highest within the refractory period to either side. */
    private int[] peaks(double[] sharp, int from, int to, double least) {
        int reach = (int) (REFRACTORY * rate);
        return IntStream.range(from, to)
                .filter(t -> sharp[t] > least
                        && IntStream.range(Math.max(from, t - reach), Math.min(to, t + reach + 1))
                                .allMatch(u -> sharp[u] <= sharp[t]))
                .toArray();
    }

    private double[] smoothed(double seconds) {
        int half = (int) (seconds * rate / 2);
        double[] sums = new double[values.length + 1];
        for (int t = 0; t < values.length; t++) {
            sums[t + 1] = sums[t] + values[t];
        }
        double[] means = new double[values.length];
        int start = 0;
        for (int run : runs) {
            for (int t = start; t < start + run; t++) {
                int from = Math.max(start, t - half);
                int to = Math.min(start + run, t + half + 1);
                means[t] = (sums[to] - sums[from]) / (to - from);
            }
            start += run;
        }
        return means;
    }
}
