package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Each row's class, as it is stored.
 *
 * @param classes their names, sorted; one empty name in a regression
 * @param numbers each row's value of the target in a regression, and else null
 */
@StoredAs("Labels")
public record Labels(List<String> classes, int[] classOf, double @Nullable [] numbers) {
    public Labels(List<String> classes, int[] classOf) {
        this(classes, classOf, null);
    }

    public static Labels of(List<String> labelOfEachRow) {
        List<String> classes = labelOfEachRow.stream().distinct().sorted().toList();
        int[] classOf = labelOfEachRow.stream()
                .mapToInt(label -> Collections.binarySearch(classes, label))
                .toArray();
        return new Labels(classes, classOf);
    }

    public static Labels ofNumbers(double[] numbers) {
        return new Labels(List.of(""), new int[numbers.length], numbers);
    }

    public Target target() {
        return numbers == null ? new Target.Classes(classes.size(), classOf) : new Target.Numbers(numbers);
    }

    /** The heading of a class's column. Tables ignore case, so classes that differ only in that are numbered. */
    public String columnOf(String prefix, int label) {
        long earlier = classes.subList(0, label).stream()
                .filter(classes.get(label)::equalsIgnoreCase)
                .count();
        return prefix + classes.get(label) + (earlier == 0 ? "" : "_" + (earlier + 1));
    }

    /** Picks rows, or permutes them. */
    public Labels at(int[] rows) {
        return new Labels(classes, Indices.pick(classOf, rows), numbers == null ? null : Indices.pick(numbers, rows));
    }

    /** Which classes these rows have, as text that sorts: groups with the same one are alike for stratifying. */
    String signature(int[] rows) {
        return Arrays.toString(
                Arrays.stream(rows).map(row -> classOf[row]).distinct().sorted().toArray());
    }
}
