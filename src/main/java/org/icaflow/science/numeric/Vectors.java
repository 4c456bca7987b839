package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Small steps on vectors, with each sum in a fixed order. */
public final class Vectors {
    private Vectors() {}

    /** Four running sums, so that one addition need not wait for the last. */
    public static double dot(double[] left, double[] right) {
        return dot(left, right, 0, left.length);
    }

    public static double dot(double[] left, double[] right, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = to - ((to - from) & 3);
        for (int i = from; i < whole; i += 4) {
            first += left[i] * right[i];
            second += left[i + 1] * right[i + 1];
            third += left[i + 2] * right[i + 2];
            fourth += left[i + 3] * right[i + 3];
        }
        for (int i = whole; i < to; i++) {
            first += left[i] * right[i];
        }
        return (first + second) + (third + fourth);
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double[] filled(int length, double value) {
        double[] filled = new double[length];
        Arrays.fill(filled, value);
        return filled;
    }

    /** Adds a multiple of the term to the sum. */
    public static void addScaled(double[] sum, double factor, double[] term) {
        addScaled(sum, factor, term, 0, sum.length);
    }

    /** Likewise, from the given index on. */
    public static void addScaled(double[] sum, double factor, double[] term, int from) {
        addScaled(sum, factor, term, from, sum.length);
    }

    public static void addScaled(double[] sum, double factor, double[] term, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * term[i];
        }
    }

    public static double[] minus(double[] left, double[] right) {
        double[] difference = left.clone();
        addScaled(difference, -1, right);
        return difference;
    }

    public static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            scaled[i] = factor * vector[i];
        }
        return scaled;
    }

    public static void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    /** Zero stays zero. */
    public static double[] unit(double[] vector) {
        double squares = 0;
        for (double value : vector) {
            squares += value * value;
        }
        return scaled(vector, squares == 0 ? 0 : 1 / Math.sqrt(squares));
    }

    /** values[i + 1] - values[i]. */
    public static double[] differences(double[] values) {
        return minus(Arrays.copyOfRange(values, 1, values.length), Arrays.copyOf(values, values.length - 1));
    }

    public static int indexOfLargestMagnitude(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (Math.abs(values[i]) > Math.abs(values[best])) {
                best = i;
            }
        }
        return best;
    }

    /** The index of the first largest value. */
    public static int indexOfLargest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The indices from the largest value to the smallest, the earlier first on a tie. */
    public static int[] descending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Shares that sum to 1, in proportion to the exponentials. */
    public static double[] softmax(double[] scores) {
        double top = scores[indexOfLargest(scores)];
        double[] shares = new double[scores.length];
        double total = 0;
        for (int i = 0; i < scores.length; i++) {
            shares[i] = StrictMath.exp(scores[i] - top);
            total += shares[i];
        }
        return scaled(shares, 1 / total);
    }
}
