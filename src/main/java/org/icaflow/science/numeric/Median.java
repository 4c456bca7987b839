package org.icaflow.science.numeric;

/**
 * The median by quickselect. It splits without branches, since the processor cannot guess on which side of a pivot a
 * sample of EEG falls. For one thread.
 */
public final class Median {
    private double[] less;
    private double[] greater;
    private int lessCount;
    private int greaterCount;

    public Median(int longest) {
        less = new double[longest];
        greater = new double[longest];
    }

    /** Of finite values, which are left as they are. A guess near the median saves time. */
    public double of(double[] x, double guess) {
        // The upper middle value has this rank among those that are left; the lower one may already be gone.
        int rank = x.length / 2;
        double lower = 0;
        double pivot = guess;
        double[] left = x;
        int count = x.length;
        while (true) {
            split(left, count, pivot);
            int notGreater = count - greaterCount;
            if (rank == lessCount && rank > 0) {
                lower = greatest(less, lessCount);
            } else if (rank > lessCount && rank <= notGreater) {
                lower = pivot;
            }
            if (rank < lessCount) {
                count = lessCount;
            } else if (rank < notGreater) {
                return x.length % 2 == 1 ? pivot : (lower + pivot) / 2;
            } else {
                rank -= notGreater;
                count = greaterCount;
                double[] free = less;
                less = greater;
                greater = free;
            }
            left = less;
            pivot = middle(left[0], left[count / 2], left[count - 1]);
        }
    }

    /** Values equal to the pivot go to neither side. The source may be {@link #less} itself. */
    private void split(double[] source, int count, double pivot) {
        double[] low = less;
        double[] high = greater;
        int lows = 0;
        int highs = 0;
        for (int i = 0; i < count; i++) {
            double value = source[i];
            low[lows] = value;
            high[highs] = value;
            lows += signBit(value - pivot);
            highs += signBit(pivot - value);
        }
        lessCount = lows;
        greaterCount = highs;
    }

    private static int signBit(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private static double middle(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static double greatest(double[] values, int count) {
        double greatest = values[0];
        for (int i = 1; i < count; i++) {
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return greatest;
    }
}
