package org.icaflow.science.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.icaflow.base.BadInputException;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.Order;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.MixtureSettings.Kind;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelOrderTest {
    private static final Seed SEED = new Seed(3);
    private static final IcaSettings FASTICA = IcaSettings.FOR_SIGNALS.with(Algorithm.FASTICA);

    private static OrderEstimate estimate(OrderMethod method, Matrix signals, Truth truth) {
        return new ModelOrder(signals, Estimate.of(method), FASTICA, SEED).estimate(truth);
    }

    private static double[] firstSix(OrderEstimate estimate) {
        return Arrays.copyOf(estimate.curves().get(0).values(), 6);
    }

    @Test
    void columnWiseFindsTheEightSourcesInNineOfTenNoisyMixtures() {
        long right = IntStream.range(0, 10)
                .filter(i -> estimate(
                                        OrderMethod.COLUMN_WISE,
                                        Mixtures.yi(30, 0.25, i).signals(),
                                        Truth.NONE)
                                .order()
                        == 8)
                .count();
        assertThat(right).isGreaterThanOrEqualTo(9);
    }

    /** With EFICA, since plain FastICA now and then stops at a saddle, and then the blocks disagree. */
    @ParameterizedTest
    @EnumSource(names = {"COLUMN_WISE", "BLOCKS"})
    void pastTheRankOfABlockTheMeasureIsZero(OrderMethod method) {
        Matrix signals = Mixtures.yi(30, 0, 0).signals();
        OrderEstimate found =
                new ModelOrder(signals, Estimate.of(method), IcaSettings.DEFAULT, SEED).estimate(Truth.NONE);
        double[] curve = found.curves().get(0).values();
        assertThat(found.order()).isEqualTo(8);
        assertThat(curve[8 - 2]).isGreaterThan(0.9);
        assertThat(Arrays.copyOfRange(curve, 9 - 2, curve.length)).containsOnly(0);
    }

    @Test
    void clusteringFindsSixSourcesAmongTenGaussianOnes() {
        Mixture mixture = Mixtures.of(Kind.LAPLACE_UNIFORM, 6, 10, 16, 5000, 0).mixture(0, new Seed(1));
        OrderEstimate found = estimate(OrderMethod.CLUSTERING, mixture.signals(), Truth.NONE);
        assertThat(found.order()).isBetween(6, 7);
        assertThat(Arrays.stream(found.clusterSizes()).sum()).isEqualTo(16 * 100);
        for (int source = 0; source < 6; source++) {
            double[] truth = mixture.sources().row(source);
            assertThat(found.stable()).anyMatch(stable -> {
                double[] component =
                        Matrix.of(stable.centroid()).times(mixture.signals()).row(0);
                return Math.abs(Descriptive.correlation(component, truth)) > 0.98 && stable.spread() < 0.01;
            });
        }
    }

    @Test
    void clusteringTellsTwoOrThreeSourcesApart() {
        for (int sources = 2; sources <= 3; sources++) {
            Matrix signals = Mixtures.korats(sources, 3000, 0).signals();
            assertThat(estimate(OrderMethod.CLUSTERING, signals, Truth.NONE).order())
                    .isEqualTo(sources);
        }
    }

    @Test
    void trialsDoneInPiecesGiveTheSameEstimate() {
        var search = new ModelOrder(Mixtures.yi(12, 0.25, 0).signals(), Estimate.DEFAULT, FASTICA, SEED);
        List<Trial> pieces = new ArrayList<>(search.trials(0, 3));
        pieces.addAll(search.trials(3, 10));
        assertThat(search.conclude(pieces, Truth.NONE))
                .usingRecursiveComparison()
                .isEqualTo(search.estimate(Truth.NONE));
    }

    /** The figures come from NumPy, on the residuals of scikit-learn's FastICA at each order. */
    @Test
    void theResidualCurvesAgreeWithNumPy() {
        Matrix signals = Mixtures.yi(12, 0.25, 0).signals();
        assertThat(firstSix(estimate(OrderMethod.DURBIN_WATSON, signals, Truth.NONE)))
                .containsExactly(
                        new double[] {1.2161900630, 1.4569845655, 1.8648353294, 1.6720122664, 1.2999197504, 1.4196799221
                        },
                        within(1e-8));
        OrderEstimate kmo = estimate(OrderMethod.KMO, signals, Truth.NONE);
        assertThat(firstSix(kmo))
                .containsExactly(
                        new double[] {0.4458126261, 0.4969229618, 0.4760593394, 0.6470036693, 0.5409172973, 0.6799292707
                        },
                        within(1e-7));
        assertThat(kmo.order()).isEqualTo(1);
        OrderEstimate pca = estimate(OrderMethod.PCA, signals, Truth.NONE);
        assertThat(firstSix(pca))
                .containsExactly(
                        new double[] {0.8663289941, 0.9101686748, 0.9464375080, 0.9766104429, 0.9923294257, 0.9955858845
                        },
                        within(1e-8));
        assertThat(pca.order()).isEqualTo(4);
    }

    @Test
    void durbinWatsonRisesWhenTheLastSmoothSourceIsTakenOut() {
        Mixture mixture = Mixtures.of(Kind.GAUSSIAN, 3, 0, 10, 2000, 0.02).mixture(0, SEED);
        Matrix signals = mixture.signals().copy();
        Matrix smooth = Matrix.zeros(3, 2000);
        for (int k = 0; k < 3; k++) {
            double pace = 0.02 * (k + 1);
            double[] white = mixture.sources().row(k);
            Arrays.setAll(smooth.row(k), t -> Math.sin(pace * t) - white[t]);
        }
        Matrix change = mixture.mixing().times(smooth);
        for (int channel = 0; channel < 10; channel++) {
            int c = channel;
            Arrays.setAll(signals.row(c), t -> signals.get(c, t) + change.get(c, t));
        }
        assertThat(estimate(OrderMethod.DURBIN_WATSON, signals, Truth.NONE).order())
                .isEqualTo(3);
    }

    @Test
    void theEstimatorsWithATruthFindTheNumberOfSources() {
        Mixture noisy = Mixtures.of(Kind.LAPLACE_UNIFORM, 5, 0, 12, 3000, 0.05).mixture(0, SEED);
        assertThat(estimate(OrderMethod.AMARI, noisy.signals(), new Truth(null, noisy.mixing()))
                        .order())
                .isEqualTo(5);
        Mixture clean = Mixtures.yi(30, 0, 0);
        Truth negated = new Truth(Vectors.scaled(clean.sources().row(7), -1), null);
        assertThat(estimate(OrderMethod.KNOWN_SOURCE, clean.signals(), negated).order())
                .isEqualTo(8);
    }

    @Test
    void anEstimatorCanSetTheOrderOfAFit() {
        IcaSettings settings = FASTICA.with(Order.parse("column-wise"));
        assertThat(ModelOrder.fit(Mixtures.yi(30, 0.1, 0).signals(), settings, SEED)
                        .order())
                .isEqualTo(8);
    }

    @Test
    void spearmanCountsTiesAsCommonsMathDoes() {
        Matrix rounded = Mixtures.korats(2, 300, 0).signals();
        for (double[] row : rounded.values()) {
            Arrays.setAll(row, t -> Math.rint(3 * row[t]) + 0.0);
        }
        Matrix prepared = Correlations.prepared(rounded, Estimate.Coefficient.SPEARMAN);
        assertThat(Vectors.dot(prepared.row(0), prepared.row(1)))
                .isCloseTo(new SpearmansCorrelation().correlation(rounded.row(0), rounded.row(1)), within(1e-12));
    }

    @Test
    void impossibleRequestsAreRefusedWithTheReason() {
        assertThatThrownBy(
                        () -> ModelOrder.check(Estimate.of(OrderMethod.CLUSTERING), FASTICA.with(Algorithm.JADE), 19))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("JADE has none");
        assertThatThrownBy(() -> ModelOrder.check(FASTICA.with(Order.parse("column-wise")), 5))
                .hasMessageContaining("too few channels to halve");
        assertThatThrownBy(() -> ModelOrder.check(FASTICA.with(Order.of(20)), 19))
                .hasMessageContaining("above the rank");
        assertThatThrownBy(() -> Order.parse("amari")).hasMessageContaining("needs an outside truth");
    }
}
