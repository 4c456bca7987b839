package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.base.StoredAs;

/**
 * Each row's class.
 *
 * @param classes their names, sorted
 */
@StoredAs("Labels")
public record Labels(List<String> classes, int[] classOf) {
    public static Labels of(List<String> labelOfEachRow) {
        List<String> classes = labelOfEachRow.stream().distinct().sorted().toList();
        int[] classOf = labelOfEachRow.stream()
                .mapToInt(label -> Collections.binarySearch(classes, label))
                .toArray();
        return new Labels(classes, classOf);
    }

    /** Which classes these rows have, as text that sorts: groups with the same one are alike for stratifying. */
    String signature(int[] rows) {
        return Arrays.toString(
                Arrays.stream(rows).map(row -> classOf[row]).distinct().sorted().toArray());
    }
}
