package org.icaflow.science.select;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Small lists of columns. Each operation gives a new array. */
public final class ColumnLists {
    private ColumnLists() {}

    public static int[] upTo(int count) {
        return IntStream.range(0, count).toArray();
    }

    public static int[] with(int[] columns, int added) {
        int[] longer = Arrays.copyOf(columns, columns.length + 1);
        longer[columns.length] = added;
        return longer;
    }

    /** The removed column must be there, once. */
    public static int[] without(int[] columns, int removed) {
        int[] shorter = new int[columns.length - 1];
        int count = 0;
        for (int column : columns) {
            if (column != removed) {
                shorter[count++] = column;
            }
        }
        return shorter;
    }

    public static int[] sorted(int[] columns) {
        int[] copy = columns.clone();
        Arrays.sort(copy);
        return copy;
    }
}
