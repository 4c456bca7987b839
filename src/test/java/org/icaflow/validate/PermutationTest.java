package org.icaflow.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Seed;
import org.junit.jupiter.api.Test;

class PermutationTest {
    /** Deals many times; holders must stay whole and pools keep their classes. Gives how many deals differed. */
    private static int distinctDeals(
            Layout layout, Labels labels, Protocol protocol, Folds folds, int[] holders, int[] pools) {
        Set<String> seen = new HashSet<>();
        for (int deal = 0; deal < 1500; deal++) {
            int[] dealt = Permutation.deal(layout, labels, protocol, folds, new Seed(deal))
                    .classOf();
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
        Layout layout = Studies.layout(8, 2, 1, 2);
        Labels labels = Studies.labels(layout.subjects(), subject -> subject % 2);
        Folds two = Folds.dealt(layout.subjects(), labels, 2, new Seed(1));
        Folds each = Folds.dealt(layout.subjects(), labels, 8, new Seed(1));

        assertThat(distinctDeals(layout, labels, Protocol.SUBJECTS, two, layout.subjects(), two.foldOf()))
                .isEqualTo(6 * 6);
        assertThat(distinctDeals(layout, labels, Protocol.SUBJECTS, each, layout.subjects(), new int[layout.rows()]))
                .isEqualTo(70);
    }

    @Test
    void aSubjectsRecordingsSwapLabelsWhereTheyDiffer() {
        Layout layout = Studies.layout(4, 2, 1, 2);
        Labels labels = Studies.labels(layout.recordings(), recording -> recording % 2);
        Folds folds = Folds.dealt(layout.subjects(), labels, 2, new Seed(1));

        assertThat(distinctDeals(layout, labels, Protocol.SUBJECTS, folds, layout.recordings(), layout.subjects()))
                .isEqualTo(16);
    }

    @Test
    void aRecordingsEventsSwapLabelsWhereTheyDiffer() {
        Layout layout = Studies.layout(1, 2, 4, 3);
        Labels labels = Studies.labels(layout.trials(), trial -> trial % 2);
        Folds folds = Folds.dealt(layout.recordings(), labels, 2, new Seed(1));

        assertThat(distinctDeals(layout, labels, Protocol.RECORDINGS, folds, layout.trials(), layout.recordings()))
                .isEqualTo(6 * 6);
    }

    @Test
    void tiesCountAgainstTheFinding() {
        assertThat(Permutation.pValue(0.1 + 0.2, new double[] {0.3, 0.5, 0.2})).isEqualTo(3 / 4.0);
        assertThat(Permutation.pValue(0.3, new double[] {0.1 + 0.2, 0.5, 0.6})).isEqualTo(2 / 4.0);
        assertThat(Permutation.pValue(0.3, new double[0])).isNaN();
    }
}
