package org.icaflow.science.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static final int[] CLASSES = {0, 0, 0, 0, 1, 1, 1, 1};
    private static final int[] SUBJECTS = {0, 0, 1, 1, 2, 2, 3, 3};
    private static final double[] PERSONAL = {0, 2, 4, 6, 20, 22, 24, 26};
    private static final double[] COMMON = {0, 2, 0, 2, 1, 3, 1, 3};
    private static final Training TABLE = Tables.of(new double[][] {COMMON, PERSONAL}, CLASSES, null);

    @Test
    void theSubjectShareIsThePartOfTheWithinClassSquaresBetweenSubjects() {
        assertThat(SubjectShare.of(PERSONAL, CLASSES, SUBJECTS)).isCloseTo(32.0 / 40, within(1e-15));
        assertThat(SubjectShare.of(COMMON, CLASSES, SUBJECTS)).isZero();
        assertThat(SubjectShare.of(new double[] {0.1, 0.1, 0.1}, new int[3], new int[] {0, 1, 2}))
                .isZero();
    }

    @Test
    void aLimitOnTheShareBarsTheColumnThatTellsPeopleApart() {
        assertThat(rank(TABLE, null).columns()).containsExactly(1, 0);
        assertThat(rank(TABLE, 0.5).columns()).containsExactly(0);
        assertThatThrownBy(() -> rank(Tables.of(new double[][] {PERSONAL}, CLASSES, null), 0.5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("bars all");
    }

    @Test
    void branchAndBoundRefusesWhatItCannotSolve() {
        assertThatThrownBy(() -> new Selection(Search.BRANCH_AND_BOUND, Criterion.NEAREST_NEIGHBOUR, Size.DEFAULT))
                .hasMessageStartingWith("criterion");
        assertThatThrownBy(() -> new Selection(Search.BRANCH_AND_BOUND, Criterion.INTER_INTRA, Size.of("best")))
                .hasMessageStartingWith("size");
    }

    @Test
    void noSearchKeepsEveryColumn() {
        Selection none = new Selection(Search.NONE, Criterion.NEAREST_NEIGHBOUR, Size.of("1"));
        assertThat(Searches.run(TABLE, none, Checkpoints.none()).columns()).containsExactly(0, 1);
        assertThat(none.criterionName() + " " + none.sizeName()).isEqualTo("none all");
    }

    @Test
    void aSizeAboveTheCandidatesKeepsThemAllWithAWarning() {
        for (Selection selection : Selection.DEFAULTS) {
            if (!selection.size().isBest()) {
                Selected selected = Searches.run(TABLE, selection, Checkpoints.none());
                assertThat(selected.columns()).containsExactlyInAnyOrder(0, 1);
                assertThat(selected.warnings()).singleElement().asString().contains("only 2 features");
            }
        }
    }

    private static Ranking rank(Training table, Double maxShare) {
        return Preselection.rank(table, Criterion.INTER_INTRA, new PreselectSettings(50, maxShare), SUBJECTS);
    }
}
