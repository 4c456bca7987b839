package org.icaflow.order;

import java.util.Arrays;
import org.icaflow.numeric.Correlation;
import org.icaflow.numeric.Matrix;

/** Correlations, ranks and other small steps on arrays that the estimators share. */
final class Vectors {
    private Vectors() {}

    /** Rows whose products are their correlations. */
    static Matrix prepared(Matrix signals, Estimate.Coefficient kind) {
        return Matrix.of(Arrays.stream(signals.values())
                .map(signal -> standardised(kind == Estimate.Coefficient.SPEARMAN ? ranks(signal) : signal))
                .toArray(double[][]::new));
    }

    /** Rows of the first by rows of the second, both prepared. */
    static Matrix absoluteCorrelations(Matrix first, Matrix second) {
        Matrix correlations = Matrix.zeros(first.rows(), second.rows());
        for (int i = 0; i < first.rows(); i++) {
            for (int j = 0; j < second.rows(); j++) {
                correlations.set(i, j, Math.abs(dot(first.row(i), second.row(j))));
            }
        }
        return correlations;
    }

    /** From 0; equal values share the mean of their ranks. */
    static double[] ranks(double[] values) {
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

    /** Centred and of unit length. */
    static double[] standardised(double[] signal) {
        return unit(Correlation.centred(signal));
    }

    static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return scaled(vector, length == 0 ? 0 : 1 / length);
    }

    static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            scaled[i] = factor * vector[i];
        }
        return scaled;
    }

    /** Four sums in turn, so that one addition need not wait for the last. */
    static double dot(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            sum0 += a[i] * b[i];
            sum1 += a[i + 1] * b[i + 1];
            sum2 += a[i + 2] * b[i + 2];
            sum3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            sum0 += a[i] * b[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /** The first, on a tie. */
    static int indexOfLargest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    static int indexOfLargestMagnitude(double[] values) {
        return indexOfLargest(Arrays.stream(values).map(Math::abs).toArray());
    }

    /** values[i + 1] - values[i]. */
    static double[] differences(double[] values) {
        double[] differences = new double[values.length - 1];
        Arrays.setAll(differences, i -> values[i + 1] - values[i]);
        return differences;
    }
}
