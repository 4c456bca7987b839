package org.icaflow.science.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.api.Test;

class PermutationsTest {
    /** Permutes many times; holders must stay whole and pools keep their classes. Gives how many labellings differed. */
    private static int distinctLabellings(
            RowOrigins layout, Labels labels, Protocol protocol, Folds folds, int[] holders, int[] pools) {
        Set<String> seen = new HashSet<>();
        Permutations permutations = new Permutations(layout, labels, protocol, folds, 1);
        for (int number = 0; number < 1500; number++) {
            int[] dealt = permutations.labels(number).classOf();
            if (seen.add(Arrays.toString(dealt))) {
                for (int[] rows : Indices.members(holders)) {
                    assertThat(Indices.pick(dealt, rows)).containsOnly(dealt[rows[0]]);
                }
                for (int[] rows : Indices.members(pools)) {
                    assertThat(Indices.pick(dealt, rows))
                            .containsExactlyInAnyOrder(Indices.pick(labels.classOf(), rows));
                }
            }
        }
        return seen.size();
    }

    @Test
    void subjectsSwapLabelsWithinTheirFold() {
        RowOrigins layout = Studies.layout(8, 2, 1, 2);
        Labels labels = Studies.labels(layout.subjects(), subject -> subject % 2);
        Folds two = Folds.stratified(layout.subjects(), labels, 2, new Seed(1));
        Folds each = Folds.stratified(layout.subjects(), labels, 8, new Seed(1));

        assertThat(distinctLabellings(layout, labels, Protocols.SUBJECTS, two, layout.subjects(), two.foldOf()))
                .isEqualTo(6 * 6);
        assertThat(distinctLabellings(
                        layout, labels, Protocols.SUBJECTS, each, layout.subjects(), new int[layout.rows()]))
                .isEqualTo(70);
    }

    @Test
    void aSubjectsRecordingsSwapLabelsWhereTheyDiffer() {
        RowOrigins layout = Studies.layout(4, 2, 1, 2);
        Labels labels = Studies.labels(layout.recordings(), recording -> recording % 2);
        Folds folds = Folds.stratified(layout.subjects(), labels, 2, new Seed(1));

        assertThat(distinctLabellings(
                        layout, labels, Protocols.SUBJECTS, folds, layout.recordings(), layout.subjects()))
                .isEqualTo(16);
    }

    @Test
    void aRecordingsEventsSwapLabelsWhereTheyDiffer() {
        RowOrigins layout = Studies.layout(1, 2, 4, 3);
        Labels labels = Studies.labels(layout.trials(), trial -> trial % 2);
        Folds folds = Folds.stratified(layout.recordings(), labels, 2, new Seed(1));

        assertThat(distinctLabellings(
                        layout, labels, Protocols.RECORDINGS, folds, layout.trials(), layout.recordings()))
                .isEqualTo(6 * 6);
    }

    @Test
    void tiesCountAgainstTheFindingAndNoPFallsBelowOneLabelling() {
        RowOrigins layout = Studies.layout(3, 2, 1, 2);
        Labels labels = Studies.labels(layout.recordings(), recording -> recording % 2);
        Permutations eight = new Permutations(
                layout, labels, Protocols.SUBJECTS, Folds.stratified(layout.subjects(), labels, 3, new Seed(1)), 1);

        assertThat(eight.pValue(0.1 + 0.2, new double[] {0.3, 0.5, 0.2})).isEqualTo(3 / 4.0);
        assertThat(eight.pValue(0.3, new double[] {0.1 + 0.2, 0.5, 0.6})).isEqualTo(2 / 4.0);
        assertThat(eight.pValue(0.3, new double[0])).isNaN();
        assertThat(eight.pValue(0, Vectors.filled(39, 0.5))).isEqualTo(1 / 8.0);
    }

    @Test
    void oneMixedRecordingLeavesTheOthersToBePermuted() {
        RowOrigins layout = Studies.layout(1, 5, 2, 1);
        Labels labels = Studies.labels(layout.trials(), trial -> trial < 2 ? trial : trial / 2 % 2);
        assertThat(new Permutations(
                                layout,
                                labels,
                                Protocols.RECORDINGS,
                                Folds.stratified(layout.recordings(), labels, 5, new Seed(1)),
                                1)
                        .design()
                        .count())
                .isEqualTo(2 * 6);
    }

    @Test
    void eventsInBlocksMoveAsBlocks() {
        RowOrigins layout = Studies.layout(1, 2, 40, 1);
        int[] blocks = Arrays.stream(layout.trials()).map(trial -> trial / 10).toArray();
        Labels labels = Studies.labels(blocks, block -> block % 2);
        assertThat(distinctLabellings(
                        layout,
                        labels,
                        Protocols.RECORDINGS,
                        Folds.stratified(layout.recordings(), labels, 2, new Seed(1)),
                        blocks,
                        layout.recordings()))
                .isEqualTo(6 * 6);
    }
}
