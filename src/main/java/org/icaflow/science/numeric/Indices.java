package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Arrays that pick rows, or say which group each row is in. Groups are numbered from 0. */
public final class Indices {
    private Indices() {}

    public static int[] where(int count, IntPredicate test) {
        int[] found = new int[count];
        int filled = 0;
        for (int index = 0; index < count; index++) {
            found[filled] = index;
            filled += test.test(index) ? 1 : 0;
        }
        return Arrays.copyOf(found, filled);
    }

    public static int[] pick(int[] values, int[] indices) {
        int[] picked = new int[indices.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }

    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }

    public static int groupCount(int[] groupOf) {
        return Arrays.stream(groupOf).max().orElse(-1) + 1;
    }

    /** The members of each group, in rising order. */
    public static int[][] members(int[] groupOf) {
        int[] sizes = new int[groupCount(groupOf)];
        Arrays.stream(groupOf).forEach(group -> sizes[group]++);
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, group -> new int[sizes[group]]);
        for (int i = groupOf.length - 1; i >= 0; i--) {
            members[groupOf[i]][--sizes[groupOf[i]]] = i;
        }
        return members;
    }

    /** The first member of each group, none of which may be empty. */
    public static int[] firsts(int[] groupOf) {
        return Arrays.stream(members(groupOf)).mapToInt(own -> own[0]).toArray();
    }

    /** Numbers equal values alike, in the order of their first appearance. */
    public static int[] numbered(List<?> values) {
        Map<Object, Integer> numbers = new HashMap<>();
        return values.stream()
                .mapToInt(value -> numbers.computeIfAbsent(value, first -> numbers.size()))
                .toArray();
    }

    public static int[] renumbered(int[] groupOf) {
        return numbered(Arrays.stream(groupOf).boxed().toList());
    }

    /** A weight for each row, with a mean of 1, by which each group weighs the same. */
    public static double[] equalisingWeights(int[] groupOf) {
        int[] sizes = new int[groupCount(groupOf)];
        Arrays.stream(groupOf).forEach(group -> sizes[group]++);
        double each = (double) groupOf.length
                / Arrays.stream(sizes).filter(size -> size > 0).count();
        return Arrays.stream(groupOf).mapToDouble(group -> each / sizes[group]).toArray();
    }
}
