package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.base.StoredAs;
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

    /** Which classes these rows have, as text that sorts: groups with the same one are alike for stratifying. */
    String signature(int[] rows) {
        return Arrays.toString(
                Arrays.stream(rows).map(row -> classOf[row]).distinct().sorted().toArray());
    }
}
