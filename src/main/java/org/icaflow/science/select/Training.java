package org.icaflow.science.select;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Labelled rows of finite numbers to learn from. A class may have one row, or none.
 *
 * @param classes each row's class, from 0 up to the class count
 * @param groups each row's group, such as its subject: no row has a neighbour from its own group. Without groups, each
 *     row is a group of its own, which leaves one out.
 *
 */
public record Training(Columns columns, int[] classes, int classCount, int @Nullable [] groups) {

    public Training {
        if (classes.length != columns.rows() || (groups != null && groups.length != classes.length)) {
            throw new IllegalArgumentException("each of the " + columns.rows() + " rows needs one class and group");
        }
        if (Arrays.stream(classes).anyMatch(label -> label < 0 || label >= classCount)) {
            throw new IllegalArgumentException("classes must lie from 0 up to " + classCount);
        }
    }

    public int rows() {
        return classes.length;
    }

    /** The rows of each class that has any, in rising order. */
    public int[][] rowsByClass() {
        return IntStream.range(0, classCount)
                .mapToObj(this::rowsOf)
                .filter(members -> members.length > 0)
                .toArray(int[][]::new);
    }

    public int[] groupOfEachRow() {
        return groups != null ? groups : IntStream.range(0, rows()).toArray();
    }

    private int[] rowsOf(int label) {
        return IntStream.range(0, rows()).filter(row -> classes[row] == label).toArray();
    }
}
