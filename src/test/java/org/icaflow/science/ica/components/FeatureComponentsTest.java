package org.icaflow.science.ica.components;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.IcaSettings.Link;
import org.icaflow.science.ica.Order;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FeatureComponentsTest {
    private static final Seed SEED = new Seed(1);

    @ParameterizedTest
    @EnumSource(
            names = {"SOBI", "AMUSE"},
            mode = EnumSource.Mode.EXCLUDE) // These sources are white.
    void eachSourceIsNamedAfterTheElectrodeAboveIt(Algorithm algorithm) {
        Matrix sources = Mixtures.korats(6, 4000, 0).sources();
        Matrix spread = Matrix.identity(6);
        for (int e = 1; e < 6; e++) {
            spread.set(e, e - 1, 0.3);
            spread.set(e - 1, e, 0.2);
        }
        Matrix feature = spread.times(sources);
        LinkedUnmixing linked = FeatureComponents.fit(feature, IcaSettings.DEFAULT.with(algorithm), SEED);
        for (int e = 0; e < 6; e++) {
            assertThat(Descriptive.correlation(linked.unmixing().times(feature).row(e), sources.row(e)))
                    .isGreaterThan(0.99);
            assertThat(linked.patterns().row(e)).containsExactly(spread.column(e), within(0.1));
        }
    }

    @Test
    void theGreedyLinkServesTheFirstElectrodeFirst() {
        Matrix unmixing = Matrix.of(new double[] {-5, 9}, new double[] {4, 1});
        assertThat(FeatureComponents.componentOfEachElectrode(unmixing, Link.GREEDY))
                .containsExactly(0, 1);
        assertThat(FeatureComponents.componentOfEachElectrode(unmixing, Link.OPTIMAL))
                .containsExactly(1, 0);
    }

    @Test
    void anElectrodeLeftOverRepeatsTheComponentThatWeighsItMost() {
        Matrix unmixing = Matrix.of(new double[] {1, 9, 2}, new double[] {-3, 1, 8});
        assertThat(FeatureComponents.componentOfEachElectrode(unmixing, Link.GREEDY))
                .containsExactly(1, 0, 1);
    }

    @Test
    void theAssignmentIsTheBestOfAll() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[][] rows = new double[1 + trial % 6][];
            Arrays.setAll(rows, i -> random.ints(6, 0, 9).asDoubleStream().toArray());
            int[] rowOf = Assignment.best(Matrix.of(rows));
            double total = 0;
            for (int column = 0; column < 6; column++) {
                total += rowOf[column] == Assignment.NONE ? 0 : rows[rowOf[column]][column];
            }
            assertThat(Arrays.stream(rowOf).filter(row -> row >= 0))
                    .hasSize(rows.length)
                    .doesNotHaveDuplicates();
            assertThat(total).isEqualTo(bestTotal(rows, 0, 0));
        }
    }

    private static double bestTotal(double[][] rows, int row, int usedColumns) {
        double best = 0;
        for (int column = 0; row < rows.length && column < 6; column++) {
            if ((usedColumns & (1 << column)) == 0) {
                best = Math.max(best, rows[row][column] + bestTotal(rows, row + 1, usedColumns | (1 << column)));
            }
        }
        return best;
    }

    @Test
    void aConstantFeatureIsSkipped() {
        double[] constant = new double[100];
        Arrays.fill(constant, 0.1);
        LinkedUnmixing linked = FeatureComponents.fit(Matrix.of(constant, new double[100]), IcaSettings.DEFAULT, SEED);
        assertThat(linked.constant()).isTrue();
        assertThat(linked.unmixing().values()).isDeepEqualTo(Matrix.identity(2).values());
    }

    @Test
    void anEstimatedOrderStillGivesEveryElectrodeAComponent() {
        IcaSettings settings = IcaSettings.DEFAULT.with(Order.parse("column-wise"));
        Matrix unmixing = FeatureComponents.fit(Mixtures.yi(24, 0.1, 0).signals(), settings, SEED)
                .unmixing();
        assertThat(unmixing.rows()).isEqualTo(24);
        assertThat(Arrays.stream(unmixing.column(0)).map(Math::abs).distinct()).hasSize(8);
    }

    @Test
    void aRunOfSegmentsEndsAtAGapOrWithItsRecording() {
        assertThat(FeatureComponents.runs(new int[] {0, 0, 0, 0, 1, 1}, new double[] {0, 1, 3, 4, 5, 6}))
                .containsExactly(2, 2, 2);
        assertThat(FeatureComponents.runs(new int[] {0, 0, 1}, new double[] {Double.NaN, Double.NaN, Double.NaN}))
                .containsExactly(2, 1);
    }
}
