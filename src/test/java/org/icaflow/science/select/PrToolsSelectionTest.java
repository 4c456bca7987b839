package org.icaflow.science.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.outliers.OutlierSettings;
import org.icaflow.science.outliers.Outliers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrToolsSelectionTest {
    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void theOutliersAreThoseOfPrTools(String table) {
        assertThat(Outliers.find(Tables.prtools(table), OutlierSettings.DEFAULT, Checkpoints.none()))
                .containsExactly(answer(table, "outlier rows"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void bothCriteriaScoreAndRankAsInPrTools(String table) {
        for (Criterion criterion : Criterion.values()) {
            double expected = Double.parseDouble(Tables.prtoolsAnswer(table, Words.of(criterion) + ", all columns"));
            assertThat(search(table, Search.BACKWARD, criterion, "12").score()).isCloseTo(expected, within(1e-11));
            Ranking ranking =
                    Preselection.rank(Tables.prtools(table), criterion, new PreselectSettings(6, null), new int[240]);
            assertThat(ranking.columns()).containsExactly(answer(table, "preselect " + Words.of(criterion)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-classes", "three-classes"})
    void everySearchFindsTheColumnsOfPrTools(String table) {
        assertThat(search(table, Search.FORWARD, Criterion.INTER_INTRA, "4").columns())
                .containsExactly(answer(table, "forward inter-intra 4"));
        assertThat(search(table, Search.FORWARD, Criterion.NEAREST_NEIGHBOUR, "4")
                        .columns())
                .containsExactly(answer(table, "forward nearest-neighbour 4"));
        assertThat(search(table, Search.FORWARD, Criterion.NEAREST_NEIGHBOUR, "best")
                        .columns())
                .containsExactly(answer(table, "forward nearest-neighbour best"));
        assertThat(search(table, Search.BACKWARD, Criterion.INTER_INTRA, "4").columns())
                .containsExactly(answer(table, "backward inter-intra 4"));
        assertThat(search(table, Search.BACKWARD, Criterion.NEAREST_NEIGHBOUR, "best")
                        .columns())
                .containsExactly(answer(table, "backward nearest-neighbour best"));
        assertThat(search(table, Search.BRANCH_AND_BOUND, Criterion.INTER_INTRA, "4")
                        .columns())
                .containsExactlyInAnyOrder(answer(table, "branch-and-bound inter-intra 4"));
    }

    private static Selected search(String table, Search search, Criterion criterion, String size) {
        return Searches.run(Tables.prtools(table), new Selection(search, criterion, Size.of(size)), Checkpoints.none());
    }

    /** PRTools counts rows and columns from 1. */
    private static int[] answer(String table, String key) {
        return Arrays.stream(Tables.prtoolsAnswer(table, key).split(",", -1))
                .mapToInt(item -> Integer.parseInt(item.replaceAll("\\D", "")) - 1)
                .toArray();
    }
}
