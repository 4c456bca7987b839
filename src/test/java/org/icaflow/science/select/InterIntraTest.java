package org.icaflow.science.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.select.SearchState.Subset;
import org.icaflow.science.select.scatter.BranchAndBound;
import org.icaflow.science.select.scatter.Scatter;
import org.junit.jupiter.api.Test;

class InterIntraTest {
    @Test
    void branchAndBoundEqualsTryingEverySubset() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int count = 2 + random.nextInt(11);
            Training table = withDependentColumns(random, count, seed % 3 * random.nextInt(count));
            int size = 1 + random.nextInt(count);
            Subset expected = BruteForce.bestSubset(BruteForce.interIntra(table), count, size);
            assertSame(run(table, Search.BRANCH_AND_BOUND, size, Checkpoints.none()), expected, seed);
        }
    }

    @Test
    void soItDoesWhereTheBestColumnsAreWorthlessAlone() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Training table = Tables.gaussian(random, 80, 14, 2);
            double[][] values = table.columns().toMatrix().values();
            int[] hidden = random.ints(0, 14).distinct().limit(4).toArray();
            for (int row = 0; row < 80; row++) {
                double sum = 0;
                for (int i = 1; i < hidden.length; i++) {
                    values[hidden[i]][row] = 10 * random.nextGaussian();
                    sum += values[hidden[i]][row];
                }
                values[hidden[0]][row] = table.classes()[row] + 0.1 * random.nextGaussian() - sum;
            }
            Selected selected = run(table, Search.BRANCH_AND_BOUND, 5, Checkpoints.none());
            assertSame(selected, BruteForce.bestSubset(BruteForce.interIntra(table), 14, 5), seed);
            assertThat(selected.columns()).contains(hidden);
        }
    }

    @Test
    void soItDoesWithFewerRowsThanColumns() {
        for (int seed = 0; seed < 10; seed++) {
            Training table = Tables.gaussian(new Random(seed), 11, 14, 2);
            Arrays.setAll(table.classes(), row -> row % 2);
            Subset expected = BruteForce.bestSubset(BruteForce.interIntra(table), 14, 4);
            assertSame(run(table, Search.BRANCH_AND_BOUND, 4, Checkpoints.none()), expected, seed);
        }
    }

    @Test
    void greedySearchesFollowBruteForceAndNoDependentColumnWinsByRounding() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Training table = withDependentColumns(random, 9, seed % 5);
            ToDoubleFunction<int[]> criterion = BruteForce.interIntra(table);
            List<Subset> up = BruteForce.forward(criterion, 9);
            List<Subset> down = BruteForce.backward(criterion, 9);
            for (int size = 1; size <= 9; size += 2) {
                assertSame(run(table, Search.FORWARD, size, Checkpoints.none()), up.get(size - 1), seed);
                assertSame(run(table, Search.BACKWARD, size, Checkpoints.none()), down.get(9 - size), seed);
            }
        }
    }

    @Test
    void aLongSearchGoesOnFromEverySavedStateAndTellsItsBound() {
        Training table = evenColumns();
        Recorder<SearchState> whole = Recorder.from(null);
        Selected expected = run(table, Search.BRANCH_AND_BOUND, 8, whole);
        assertThat(whole.states()).hasSizeGreaterThan(2);
        assertThat(whole.progress().get(0)).containsPattern("% of the subsets settled, best .*, none above \\d");
        for (SearchState state : whole.states()) {
            assertThat(run(table, Search.BRANCH_AND_BOUND, 8, Recorder.from(state)))
                    .usingRecursiveComparison()
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSearchOfManyRoundsFindsTheOptimumOfIndependentColumns() {
        // With orthogonal columns the criterion is a sum, so the best subset is that of the best columns.
        int count = 40;
        double[][] within = Matrix.identity(count).values();
        double[] contrast = new Random(1).doubles(count, 1, 1.2).toArray();
        Subset poor = new Subset(ColumnLists.upTo(6), 0);
        var root = new SearchState.Branch(new int[0], ColumnLists.upTo(count), Double.POSITIVE_INFINITY);
        Recorder<SearchState> recorder = Recorder.from(new SearchState.Tree(List.of(root), List.of(poor)));
        Subset best = BranchAndBound.best(new Scatter(within, new double[][] {contrast}), 6, recorder);
        double sixth = Arrays.stream(contrast).sorted().toArray()[count - 6];
        assertThat(recorder.states()).hasSizeGreaterThan(2);
        assertThat(best.columns())
                .containsExactly(Arrays.stream(ColumnLists.upTo(count))
                        .filter(i -> contrast[i] >= sixth)
                        .toArray());
    }

    @Test
    void theThreadCountChangesNoSavedState() {
        Recorder<SearchState> one = Recorder.from(null);
        Recorder<SearchState> four = Recorder.from(null);
        new ForkJoinPool(1)
                .submit(() -> run(evenColumns(), Search.BRANCH_AND_BOUND, 8, one))
                .join();
        new ForkJoinPool(4)
                .submit(() -> run(evenColumns(), Search.BRANCH_AND_BOUND, 8, four))
                .join();
        assertThat(four).usingRecursiveComparison().isEqualTo(one);
    }

    @Test
    void emptyAndSingleRowClassesGiveAFiniteCriterion() {
        // Means 1 and 5 have variance 8; only the first class, with three quarters of the rows, has scatter, of 1.
        Training table = Tables.of(new double[][] {{0, 1, 2, 5}}, new int[] {0, 0, 0, 2}, null);
        assertThat(run(table, Search.FORWARD, 1, Checkpoints.none()).score())
                .isCloseTo(8 / 0.75, withinPercentage(1e-10));
    }

    /** Columns of about equal worth, which bounds tell apart badly. */
    private static Training evenColumns() {
        Random random = new Random(1);
        int[] classes = random.ints(400, 0, 2).toArray();
        double[][] values = new double[32][400];
        for (double[] column : values) {
            Arrays.setAll(column, row -> random.nextGaussian() + classes[row]);
        }
        return Tables.of(values, classes, null);
    }

    /** Some columns become constants, multiples of another, or what two others lack to sum to one. */
    private static Training withDependentColumns(Random random, int count, int dependent) {
        Training table = Tables.gaussian(random, 60, count, 2 + random.nextInt(3));
        double[][] values = table.columns().toMatrix().values();
        for (int i = 0; i < dependent; i++) {
            double[] one = values[random.nextInt(count)].clone();
            double[] other = values[random.nextInt(count)].clone();
            int kind = random.nextInt(5);
            Arrays.setAll(
                    values[1 + random.nextInt(count - 1)],
                    row -> kind == 0 ? 0.25 : kind == 1 ? -1.7 * one[row] : 1 - one[row] - other[row]);
        }
        return table;
    }

    private static void assertSame(Selected selected, Subset expected, int seed) {
        assertThat(selected.columns()).as("seed %d", seed).containsExactly(expected.columns());
        assertThat(selected.score()).as("seed %d", seed).isCloseTo(expected.score(), withinPercentage(1e-7));
    }

    private static Selected run(Training table, Search search, int size, Checkpoints<SearchState> checkpoints) {
        return Searches.run(table, new Selection(search, Criterion.INTER_INTRA, new Size(size)), checkpoints);
    }
}
