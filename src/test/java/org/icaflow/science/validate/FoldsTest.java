package org.icaflow.science.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.Test;

class FoldsTest {
    private final RowOrigins layout = Studies.layout(17, 2, 1, 3);
    private final Labels labels = Studies.labels(layout.subjects(), subject -> subject < 9 ? 0 : 1);

    private int[] subjectsOf(int[] rows) {
        return Arrays.stream(Indices.pick(layout.subjects(), rows)).distinct().toArray();
    }

    @Test
    void foldsHoldWholeSubjectsAndBalanceTheClasses() {
        for (int seed = 0; seed < 20; seed++) {
            Folds folds = Folds.stratified(layout.subjects(), labels, 3, new Seed(seed));
            int[][] subjects = IntStream.range(0, 3)
                    .mapToObj(fold -> subjectsOf(folds.testRows(fold, Folds.OUTER)))
                    .toArray(int[][]::new);

            assertThat(Arrays.stream(subjects).flatMapToInt(Arrays::stream))
                    .hasSize(17)
                    .doesNotHaveDuplicates();
            for (int[] fold : subjects) {
                assertThat(Arrays.stream(fold).filter(subject -> subject < 9)).hasSize(3);
                assertThat(Arrays.stream(fold).filter(subject -> subject >= 9)).hasSizeBetween(2, 3);
            }
        }
    }

    @Test
    void innerFoldsDivideTheTrainingSubjectsAndNeverSeeTheOuterFold() {
        Folds folds = Folds.stratified(layout.subjects(), labels, 3, new Seed(1))
                .nested(layout.subjects(), labels, new Seed(2));

        for (int fold = 0; fold < 3; fold++) {
            int[] outer = folds.testRows(fold, Folds.OUTER);
            IntStream tested = IntStream.of(subjectsOf(outer));
            for (int inner = 0; inner < Folds.INNER_COUNT; inner++) {
                assertThat(folds.trainingRows(layout, fold, inner))
                        .isNotEmpty()
                        .doesNotContain(outer)
                        .doesNotContain(folds.testRows(fold, inner));
                tested = IntStream.concat(tested, IntStream.of(subjectsOf(folds.testRows(fold, inner))));
            }
            assertThat(tested).hasSize(17).doesNotHaveDuplicates();
        }
    }
}
