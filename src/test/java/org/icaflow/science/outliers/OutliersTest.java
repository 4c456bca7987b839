package org.icaflow.science.outliers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.select.BruteForce;
import org.icaflow.science.select.Recorder;
import org.icaflow.science.select.Tables;
import org.icaflow.science.select.Training;
import org.junit.jupiter.api.Test;

class OutliersTest {
    @Test
    void theRowsAreThoseOfBruteForceInSlabsOfAnySize() {
        int dropped = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Training table = table(random, 4 + random.nextInt(400), 1 + random.nextInt(120));
            OutlierSettings settings =
                    new OutlierSettings(true, 0.1 + 3 * random.nextDouble(), random.nextInt(4) * 0.1);
            int[] expected = BruteForce.outliers(table, settings);
            dropped += expected.length;
            assertThat(Outliers.find(table, settings, Checkpoints.none()))
                    .as("seed %d", seed)
                    .containsExactly(expected);
            assertThat(Outliers.find(table, settings, Checkpoints.none(), 1 + random.nextInt(100 * 120)))
                    .as("seed %d", seed)
                    .containsExactly(expected);
        }
        assertThat(dropped).isGreaterThan(100);
    }

    @Test
    void theSearchGoesOnFromEverySavedState() {
        Training table = table(new Random(1), 900, 5);
        Recorder<Outliers.State> whole = Recorder.from(null);
        int[] expected = Outliers.find(table, OutlierSettings.DEFAULT, whole, 5 * 240);
        assertThat(expected).isNotEmpty();
        assertThat(whole.progress()).hasSizeGreaterThan(6).endsWith("100.0% of the pairs of segments");
        Outliers.State end = whole.states().get(whole.states().size() - 1);
        for (Outliers.State state : whole.states()) {
            Recorder<Outliers.State> resumed = Recorder.from(state);
            assertThat(Outliers.find(table, OutlierSettings.DEFAULT, resumed, 5 * 240))
                    .containsExactly(expected);
            if (state.tilesDone() < end.tilesDone()) {
                assertThat(resumed.states()).hasSizeLessThan(whole.states().size());
                assertThat(resumed.states()
                                .get(resumed.states().size() - 1)
                                .tally()
                                .sums())
                        .containsExactly(end.tally().sums());
            }
        }
    }

    @Test
    void classesOfNoRowsOneRowTwoRowsOrEqualRowsLoseNone() {
        Training table = Tables.of(new double[][] {{5, 0.1, 0.7, 0.3, 0.3, 0.3}}, new int[] {1, 2, 2, 3, 3, 3}, null);
        assertThat(Outliers.find(table, OutlierSettings.DEFAULT, Checkpoints.none()))
                .isEmpty();
    }

    @Test
    void falseTurnsTheStageOff() {
        Training table = Tables.prtools("two-classes");
        assertThat(Outliers.find(table, OutlierSettings.of("false"), Checkpoints.none()))
                .isEmpty();
        assertThat(Outliers.find(table, OutlierSettings.of("true"), Checkpoints.none()))
                .hasSize(2);
    }

    /** Rows of uneven size on a large offset; some repeat the row before, exactly or all but. */
    private static Training table(Random random, int rows, int columns) {
        Training table = Tables.gaussian(random, rows, columns, 2 + random.nextInt(2));
        double[] sizes =
                random.doubles(rows).map(chance -> Math.pow(chance, -0.3)).toArray();
        for (double[] column : table.columns().toMatrix().values()) {
            Arrays.setAll(
                    column, row -> row % 10 < 8 ? 60_000 + sizes[row] * column[row] : column[row - 1] + row % 2 * 1e-9);
        }
        return table;
    }
}
