package org.icaflow.science.select.neighbours;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Orders rows by their value in a column, and equal values by row. Two passes of a radix sort on the rounded values
 * leave almost nothing to compare. Holds working arrays, so each thread needs its own.
 */
final class RowSorter {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int LONGEST_INSERTION = 32;

    private final int[] keys;
    private final int[] byLowDigit;
    private final int[] order;
    private final int[] lowStarts = new int[DIGITS];
    private final int[] highStarts = new int[DIGITS];

    RowSorter(int rows) {
        keys = new int[rows];
        byLowDigit = new int[rows];
        order = new int[rows];
    }

    /** The result holds until the next call. */
    int[] sort(double[] column) {
        roundToKeys(column);
        sortByKey();
        int start = 0;
        for (int i = 1; i <= order.length; i++) {
            if (i == order.length || keys[order[i]] != keys[order[start]]) {
                if (i - start > 1) {
                    sortByValue(column, start, i);
                }
                start = i;
            }
        }
        return order;
    }

    private void roundToKeys(double[] column) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : column) {
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        int largestKey = DIGITS * DIGITS - 1;
        double scale = largestKey / (high - low);
        Arrays.fill(lowStarts, 0);
        Arrays.fill(highStarts, 0);
        for (int row = 0; row < keys.length; row++) {
            int key = Math.min(largestKey, (int) ((column[row] - low) * scale));
            keys[row] = key;
            lowStarts[key & (DIGITS - 1)]++;
            highStarts[key >>> DIGIT_BITS]++;
        }
    }

    private void sortByKey() {
        countsToStarts(lowStarts);
        countsToStarts(highStarts);
        for (int row = 0; row < keys.length; row++) {
            byLowDigit[lowStarts[keys[row] & (DIGITS - 1)]++] = row;
        }
        for (int row : byLowDigit) {
            order[highStarts[keys[row] >>> DIGIT_BITS]++] = row;
        }
    }

    private static void countsToStarts(int[] counts) {
        int start = 0;
        for (int digit = 0; digit < counts.length; digit++) {
            int count = counts[digit];
            counts[digit] = start;
            start += count;
        }
    }

    private void sortByValue(double[] column, int from, int to) {
        if (to - from > LONGEST_INSERTION) {
            // Adding zero makes the two signed zeros equal.
            int[] sorted = Arrays.stream(order, from, to)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> column[row] + 0.0))
                    .mapToInt(Integer::intValue)
                    .toArray();
            System.arraycopy(sorted, 0, order, from, sorted.length);
            return;
        }
        for (int i = from + 1; i < to; i++) {
            int row = order[i];
            int place = i;
            while (place > from && column[order[place - 1]] > column[row]) {
                order[place] = order[place - 1];
                place--;
            }
            order[place] = row;
        }
    }
}
