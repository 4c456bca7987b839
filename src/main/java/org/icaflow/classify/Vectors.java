package org.icaflow.classify;

/** Sums over vectors, each in a fixed order. */
final class Vectors {
    private Vectors() {}

    /** Four running sums, so that one addition need not wait for the last. */
    static double dot(double[] left, double[] right) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = left.length & -4;
        for (int i = 0; i < whole; i += 4) {
            first += left[i] * right[i];
            second += left[i + 1] * right[i + 1];
            third += left[i + 2] * right[i + 2];
            fourth += left[i + 3] * right[i + 3];
        }
        for (int i = whole; i < left.length; i++) {
            first += left[i] * right[i];
        }
        return (first + second) + (third + fourth);
    }

    /** Adds a multiple of the term to the sum, from the given index on. */
    static void addScaled(double[] sum, double factor, double[] term, int from) {
        for (int i = from; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    static double[] minus(double[] left, double[] right) {
        double[] difference = left.clone();
        addScaled(difference, -1, right, 0);
        return difference;
    }

    static double[] times(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        addScaled(scaled, factor, vector, 0);
        return scaled;
    }

    /** The index of the first largest value. */
    static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }
}
