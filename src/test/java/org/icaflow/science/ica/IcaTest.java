package org.icaflow.science.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.icaflow.base.BadInputException;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.IcaSettings.Approach;
import org.icaflow.science.ica.IcaSettings.Decorrelation;
import org.icaflow.science.ica.IcaSettings.Nonlinearity;
import org.icaflow.science.ica.algorithm.Jade;
import org.icaflow.science.ica.algorithm.SaddleTest;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IcaTest {
    private static final Seed SEED = new Seed(7);
    private static final Mixture SMALL = Mixtures.korats(4, 1000, 0);

    /** The unmixing of SMALL by a NumPy version of the same steps. */
    private static final Matrix NUMPY_EFICA = Matrix.of(
            new double[] {0.20373435, -1.52498248, 0.70463129, -1.38974428},
            new double[] {-0.95144088, -0.84572943, -0.00186298, -0.05879682},
            new double[] {-0.48791663, -1.75951660, 2.19450374, -1.27903201},
            new double[] {-0.51946891, 0.05228737, -1.43740045, -0.75542386});

    /** The unmixing of SMALL by scikit-learn's FastICA, with logcosh, exp and cube. */
    private static final List<Matrix> SCIKIT_LEARN = List.of(
            Matrix.of(
                    new double[] {0.50469402, 1.83049123, -2.20834431, 1.33536091},
                    new double[] {0.97364669, 0.78523663, 0.09653125, 0.03711753},
                    new double[] {0.22090655, -1.47933326, 0.66685915, -1.33629405},
                    new double[] {0.50935948, -0.00057367, 1.37374479, 0.80869569}),
            Matrix.of(
                    new double[] {0.50800166, 1.83244725, -2.20801010, 1.33463764},
                    new double[] {0.96502708, 0.79195683, 0.08507404, 0.03661082},
                    new double[] {0.22729498, -1.47331582, 0.66372763, -1.33958887},
                    new double[] {0.51956208, 0.00197410, 1.37655302, 0.80445054}),
            Matrix.of(
                    new double[] {0.49497300, 1.81990662, -2.20892818, 1.33200541},
                    new double[] {0.44141007, 0.02436275, 1.33244761, 0.86769519},
                    new double[] {-0.16917150, 1.53623809, -0.72184814, 1.30272054},
                    new double[] {1.02102429, 0.69501139, 0.20526498, 0.00477541}));

    private static IcaSettings fastIca(Approach approach, Nonlinearity nonlinearity, int iterations, double tolerance) {
        return IcaSettings.DEFAULT.with(Algorithm.FASTICA).edit(to -> {
            to.approach = approach;
            to.nonlinearity = nonlinearity;
            to.iterations = iterations;
            to.tolerance = tolerance;
        });
    }

    private static Decomposition fit(Matrix signals, Algorithm algorithm) {
        return FixedOrderIca.fit(signals, IcaSettings.DEFAULT.with(algorithm), SEED);
    }

    private static double meanIndex(IcaSettings settings, int channels, int samples) {
        return IntStream.range(0, 20)
                .mapToDouble(index -> {
                    Mixture mixture = Mixtures.korats(channels, samples, index);
                    Decomposition fit = FixedOrderIca.fit(mixture.signals(), settings, SEED.then(index));
                    assertThat(fit.converged()).isTrue();
                    return FixedOrderIca.performanceIndex(fit.unmixing().times(mixture.mixing()));
                })
                .average()
                .orElseThrow();
    }

    private static Matrix covariance(Matrix signals) {
        return Matrix.of(new Covariance(signals.transpose().values())
                .getCovarianceMatrix()
                .getData());
    }

    private static double distance(Matrix a, Matrix b) {
        return a.plus(-1, b).largestMagnitude();
    }

    /** The limits are the peers' figures plus 10%: a NumPy EFICA, scikit-learn, Picard and jadeR. */
    @ParameterizedTest
    @CsvSource({
        "EFICA, 0.0165, 0.0121, 0.0099",
        "FASTICA, 0.0264, 0.0198, 0.0165",
        "PICARD, 0.0264, 0.0198, 0.0165",
        "JADE, 0.0473, 0.0363, 0.0308",
        "INFOMAX, 0.06, 0.06, 0.06"
    })
    void separatesAsWellAsItsPeerWithEitherDecorrelation(
            Algorithm algorithm, double six, double twelve, double eighteen) {
        int[][] sizes = {{6, 1000}, {12, 1800}, {18, 2800}};
        double[] limits = {six, twelve, eighteen};
        IcaSettings settings = IcaSettings.DEFAULT.with(algorithm);
        for (int i = 0; i < sizes.length; i++) {
            double whitened = meanIndex(settings, sizes[i][0], sizes[i][1]);
            double sphered =
                    meanIndex(settings.edit(to -> to.decorrelation = Decorrelation.SPHERING), sizes[i][0], sizes[i][1]);
            assertThat(whitened).isLessThan(limits[i]);
            assertThat(sphered).isCloseTo(whitened, within(0.02 * whitened));
        }
    }

    @Test
    void eficaFindsTheComponentsOfTheNumPyVersion() {
        assertThat(FixedOrderIca.performanceIndex(
                        NUMPY_EFICA.times(fit(SMALL.signals(), Algorithm.EFICA).mixing())))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"TANH, 0", "GAUSS, 1", "POW3, 2"})
    void fastIcaReachesTheFixedPointOfScikitLearn(Nonlinearity nonlinearity, int peer) {
        Decomposition fit =
                FixedOrderIca.fit(SMALL.signals(), fastIca(Approach.SYMMETRIC, nonlinearity, 500, 1e-14), SEED);
        assertThat(FixedOrderIca.performanceIndex(SCIKIT_LEARN.get(peer).times(fit.mixing())))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource(Nonlinearity.class)
    void everyNonlinearitySeparatesSkewedSourcesByEitherApproach(Nonlinearity nonlinearity) {
        Mixture mixture = Mixtures.korats(8, 8000, 0);
        Matrix exponential = mixture.sources().rowsAt(0, 1, 2, 3).copy();
        for (double[] source : exponential.values()) {
            Arrays.setAll(source, t -> Math.abs(source[t]));
        }
        for (Approach approach : Approach.values()) {
            Decomposition fit = FixedOrderIca.fit(
                    SMALL.mixing().times(exponential), fastIca(approach, nonlinearity, 200, 1e-6), SEED);
            assertThat(FixedOrderIca.performanceIndex(fit.unmixing().times(SMALL.mixing())))
                    .isLessThan(0.05);
        }
    }

    @Test
    void theSaddleTestTurnsAnEvenBlendOfTwoSourcesApart() {
        SampleBlocks sources =
                SampleBlocks.centred(Mixtures.korats(4, 5000, 0).sources().rowsAt(0, 1), new double[2]);
        double half = Math.sqrt(0.5);
        Matrix weights = Matrix.of(new double[] {half, half}, new double[] {half, -half});
        assertThat(SaddleTest.turnPairs(sources, weights)).isTrue();
        assertThat(FixedOrderIca.performanceIndex(weights)).isLessThan(1e-12);
        assertThat(SaddleTest.turnPairs(sources, weights)).isFalse();
    }

    @Test
    void eficaPredictsItsOwnInterference() {
        double predicted = 0;
        double measured = 0;
        for (int index = 0; index < 20; index++) {
            Mixture mixture = Mixtures.korats(6, 4000, index);
            Decomposition fit = fit(mixture.signals(), Algorithm.EFICA);
            predicted += Arrays.stream(fit.interference()).sum();
            for (double[] gains : fit.unmixing().times(mixture.mixing()).values()) {
                measured += Vectors.dot(gains, gains) / Math.pow(gains[Vectors.indexOfLargestMagnitude(gains)], 2) - 1;
            }
        }
        assertThat(measured / predicted).isBetween(0.7, 1.4);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void lostRankGivesFewerComponentsOfUnitVarianceThatRebuildTheSignals(Algorithm algorithm) {
        double[][] rows = Arrays.copyOf(SMALL.signals().values(), 6);
        rows[4] = new double[1000];
        rows[5] = new double[1000];
        Arrays.fill(rows[4], 60_000.1);
        Arrays.setAll(rows[5], t -> rows[0][t] - rows[1][t] + 60_000);
        Matrix signals = Matrix.of(rows);
        Decomposition fit = fit(signals, algorithm);
        Matrix components = fit.components(signals);
        assertThat(fit.order()).isEqualTo(4);
        assertThat(fit.warnings()).singleElement().asString().contains("6 channels have rank 4");
        for (int k = 0; k < 4; k++) {
            assertThat(covariance(components).get(k, k)).isCloseTo(1, within(1e-9));
        }
        assertThat(distance(
                        fit.mixing().times(components),
                        SampleBlocks.centred(signals, fit.means()).toMatrix()))
                .isLessThan(1e-8);
    }

    @Test
    void channelsOfVeryDifferentScalesKeepTheirRank() {
        Matrix scales = Matrix.identity(4);
        scales.set(1, 1, 1e-9);
        Decomposition fit = fit(scales.times(SMALL.signals()), Algorithm.EFICA);
        assertThat(FixedOrderIca.performanceIndex(
                        NUMPY_EFICA.times(fit.unmixing().times(scales).pseudoInverse())))
                .isLessThan(1e-4);
    }

    @Test
    void componentsComeInTheSameOrderAndSignFromAnyStart() {
        IcaSettings settings = fastIca(Approach.SYMMETRIC, Nonlinearity.TANH, 500, 1e-14);
        Decomposition first = FixedOrderIca.fit(SMALL.signals(), settings, new Seed(1));
        Decomposition second = FixedOrderIca.fit(SMALL.signals(), settings, new Seed(2));
        assertThat(distance(first.mixing(), second.mixing())).isLessThan(1e-5);
        assertThat(Vectors.descending(first.varianceShares())).containsExactly(0, 1, 2, 3);
        assertThat(Arrays.stream(first.varianceShares()).sum()).isCloseTo(1, within(1e-9));
    }

    @Test
    void spheringIsTheSymmetricInverseRootOfTheCovariance() {
        Matrix sphering = new PrincipalAxes(SMALL.signals())
                .whiten(4, Decorrelation.SPHERING)
                .onChannels(Matrix.identity(4));
        assertThat(distance(sphering, sphering.transpose())).isLessThan(1e-10);
        assertThat(distance(covariance(sphering.times(SMALL.signals())), Matrix.identity(4)))
                .isLessThan(1e-10);
    }

    @Test
    void aFitSpreadOverThreadsGivesTheSameBitsOnAnyNumberOfThem() throws Exception {
        Matrix signals = Mixtures.korats(32, 40_000, 0).signals();
        IcaSettings settings = fastIca(Approach.SYMMETRIC, Nonlinearity.TANH, 3, 0);
        double[][][] results = new double[2][][];
        for (int i = 0; i < 2; i++) {
            ForkJoinPool pool = new ForkJoinPool(1 + 2 * i);
            results[i] = pool.submit(() -> FixedOrderIca.fit(signals, settings, SEED)
                            .unmixing()
                            .values())
                    .get();
            pool.shutdown();
        }
        assertThat(Arrays.deepEquals(results[0], results[1])).isTrue();
    }

    @Test
    void aToleranceOfZeroRunsEveryIterationWithoutAWarning() {
        Decomposition fit =
                FixedOrderIca.fit(SMALL.signals(), fastIca(Approach.SYMMETRIC, Nonlinearity.TANH, 100, 0), SEED);
        assertThat(fit.iterations()).isEqualTo(100);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void tooFewSamplesAndTooFewIterationsAreBothReported() {
        Matrix signals = Mixtures.korats(12, 300, 0).signals();
        List<String> warnings = FixedOrderIca.fit(
                        signals, fastIca(Approach.SYMMETRIC, Nonlinearity.TANH, 2, 1e-4), SEED)
                .warnings();
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("300 samples are too few", "about 1521");
        assertThat(warnings.get(1)).contains("did not converge in 2 iterations");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void fewerSamplesThanChannelsAndASingleChannelGiveFiniteWeights(Algorithm algorithm) {
        for (Matrix signals : List.of(
                Mixtures.korats(9, 2, 0).signals(),
                Mixtures.korats(9, 5, 0).signals(),
                SMALL.signals().rowsAt(0))) {
            Decomposition fit = fit(signals, algorithm);
            assertThat(fit.order()).isEqualTo(Math.min(signals.rows(), signals.columns() - 1));
            assertThat(fit.unmixing().dot(fit.mixing().transpose())).isFinite();
        }
    }

    @Test
    void anOrderAboveTheRankIsRefused() {
        assertThatThrownBy(() ->
                        FixedOrderIca.fit(SMALL.signals().rowsAt(0, 1, 1), IcaSettings.DEFAULT.with(Order.of(3)), SEED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Set order to 2 or less");
    }

    @Test
    void jadeIsRefusedBeforeItWouldRunOutOfMemory() {
        assertThatThrownBy(() -> Jade.checkMemory(256, 512 << 20))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("JADE on 256 components", "Set order to 111 or less");
    }

    @Test
    void thePerformanceIndexFollowsItsFormula() {
        assertThat(FixedOrderIca.performanceIndex(Matrix.of(new double[] {0, -3}, new double[] {2, 0})))
                .isZero();
        assertThat(FixedOrderIca.performanceIndex(Matrix.of(new double[] {4, 1}, new double[] {-1, 2})))
                .isEqualTo((0.25 + 0.5 + 0.25 + 0.5) / 4);
    }
}
