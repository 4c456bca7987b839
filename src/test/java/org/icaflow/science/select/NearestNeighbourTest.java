package org.icaflow.science.select;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.select.SearchState.Subset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NearestNeighbourTest {
    /** What makes a table hard for sorting, for single precision or for bounds. */
    enum Oddity {
        NONE,
        WHOLE_NUMBERS,
        TENTHS,
        NEAR_TIES,
        REPEATED_ROWS,
        COPIED_AND_CONSTANT_COLUMNS,
        WILD_SCALES,
        HEAVY_TAILS;

        void applyTo(double[][] values, Random random) {
            for (int index = 0; index < values.length; index++) {
                double[] column = values[index];
                double[] first = values[0];
                int kind = index % 3;
                double scale = Math.pow(10, random.nextInt(50) - 25);
                Arrays.setAll(column, row -> switch (this) {
                    case NONE -> column[row];
                    case WHOLE_NUMBERS -> Math.rint(column[row]);
                    case TENTHS -> 60_000 + 0.1 * Math.rint(2 * column[row]);
                    case NEAR_TIES -> Math.rint(column[row]) + 1e-7 * random.nextGaussian();
                    case REPEATED_ROWS -> column[row % (1 + column.length / 3)];
                    case COPIED_AND_CONSTANT_COLUMNS -> kind == 0 ? column[row] : kind == 1 ? first[row] : 0.1;
                    case WILD_SCALES -> column[row] * scale;
                    case HEAVY_TAILS -> Math.pow(column[row], 7);
                });
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void bothGreedyPathsAreThoseOfBruteForce(Oddity oddity) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            checkPaths(table(random, 3 + random.nextInt(120), 1 + random.nextInt(9), oddity));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "NEAR_TIES"})
    void soTheyAreWhenAClassFillsSeveralBlocks(Oddity oddity) {
        checkPaths(table(new Random(1), 2500, 3, oddity));
        checkPaths(table(new Random(2), 1500, 4, oddity));
    }

    @ParameterizedTest
    @EnumSource
    void aColumnAloneScoresAsUnderBruteForce(Oddity oddity) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Training table = table(random, 3 + random.nextInt(300), 6, oddity);
            Ranking ranking = Preselection.rank(
                    table, Criterion.NEAREST_NEIGHBOUR, PreselectSettings.DEFAULT, new int[table.rows()]);
            double[] expected = IntStream.range(0, 6)
                    .mapToDouble(column -> BruteForce.accuracy(table, new int[] {column}))
                    .toArray();
            assertThat(ranking.scores())
                    .containsExactly(Arrays.stream(ranking.columns())
                            .mapToDouble(i -> expected[i])
                            .toArray());
            assertThat(Arrays.stream(ranking.columns()).boxed())
                    .containsExactlyElementsOf(IntStream.range(0, 6)
                            .boxed()
                            .sorted((one, other) -> Double.compare(expected[other], expected[one]))
                            .toList());
        }
    }

    @Test
    void rowsWithNoOtherGroupCountAsWrong() {
        Training table = Tables.grouped(Tables.gaussian(new Random(1), 40, 4, 2), new int[40]);
        assertThat(run(table, Search.BACKWARD, Checkpoints.none()).pathScores()).containsOnly(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"FORWARD", "BACKWARD"})
    void aSearchGoesOnFromEverySavedStateWithoutRepeatingAStep(Search search) {
        Training table = table(new Random(5), 100, 7, Oddity.NONE);
        Recorder<SearchState> whole = Recorder.from(null);
        Selected expected = run(table, search, whole);
        assertThat(whole.progress().get(1)).startsWith(search == Search.FORWARD ? "2 of 7 steps" : "2 of 6 steps");
        for (int saved = 0; saved < whole.states().size(); saved++) {
            Recorder<SearchState> resumed = Recorder.from(whole.states().get(saved));
            assertThat(run(table, search, resumed)).usingRecursiveComparison().isEqualTo(expected);
            assertThat(resumed.states()).hasSize(whole.states().size() - saved - 1);
        }
    }

    private static Training table(Random random, int rows, int columns, Oddity oddity) {
        Training table = Tables.gaussian(random, rows, columns, 2 + random.nextInt(2));
        oddity.applyTo(table.columns().toMatrix().values(), random);
        int groups = random.nextInt(6);
        return groups < 2
                ? table
                : Tables.grouped(table, random.ints(rows, 0, groups).toArray());
    }

    private static void checkPaths(Training table) {
        int count = table.columns().count();
        check(table, Search.FORWARD, BruteForce.forward(columns -> BruteForce.accuracy(table, columns), count));
        check(table, Search.BACKWARD, BruteForce.backward(columns -> BruteForce.accuracy(table, columns), count));
    }

    private static void check(Training table, Search search, List<Subset> path) {
        Selected selected = run(table, search, Checkpoints.none());
        assertThat(selected.pathScores())
                .containsExactly(path.stream().mapToDouble(Subset::score).toArray());
        Subset best = path.stream()
                .reduce((one, other) -> one.score() > other.score()
                                || (one.score() == other.score() && one.columns().length < other.columns().length)
                        ? one
                        : other)
                .orElseThrow();
        assertThat(selected.columns()).containsExactly(best.columns());
    }

    private static Selected run(Training table, Search search, Checkpoints<SearchState> checkpoints) {
        return Searches.run(table, new Selection(search, Criterion.NEAREST_NEIGHBOUR, Size.BEST), checkpoints);
    }
}
