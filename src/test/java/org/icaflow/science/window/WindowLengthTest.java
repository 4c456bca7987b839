package org.icaflow.science.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.MixtureSettings.Kind;
import org.icaflow.science.simulate.Mixtures;
import org.icaflow.science.window.WindowLength.Performance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowLengthTest {
    private static final Seed SEED = new Seed(1);

    @Test
    void theLikelihoodAgreesWithSciPysGeneralisedEigenvalues() {
        Matrix whole = Mixtures.korats(4, 1000, 0).signals();
        Matrix start = Matrix.of(Arrays.stream(whole.values())
                .map(row -> Arrays.copyOf(row, 200))
                .toArray(double[][]::new));
        double likelihood = WindowLength.likelihood(
                new PrincipalAxes(start).covariance(), new PrincipalAxes(whole).covariance(), 4);
        assertThat(likelihood).isCloseTo(0.887732194086, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 12, 18})
    void gaussianDataBecomeReliableWhereTheoryPutsIt(int channels) {
        double theory = 9.75 * channels * (channels + 1);
        List<Integer> lengths = List.of((int) (theory * 0.7), (int) (theory * 1.4));
        Windows windows = new Windows.Simulated(Mixtures.of(Kind.GAUSSIAN, 2, 0, 2, 10, 0), channels, SEED);
        double[] likelihoods = WindowLength.likelihoods(windows, lengths, 600 / channels);
        assertThat(WindowLength.shortestReliable(lengths, likelihoods, 0.95).orElseThrow() / theory)
                .isBetween(0.92, 1.08);
    }

    @Test
    void aWindowIsReliableOnlyIfNoLongerOneFails() {
        List<Integer> lengths = List.of(100, 200, 400);
        assertThat(WindowLength.shortestReliable(lengths, new double[] {0.96, 0.97, 0.98}, 0.95))
                .hasValue(100);
        assertThat(WindowLength.shortestReliable(lengths, new double[] {0.96, 0.97, 0.9}, 0.95))
                .isEmpty();
        double[] inverseLaw = {Math.exp(-15 / 100.0), Math.exp(-15 / 200.0), Math.exp(-15 / 400.0)};
        assertThat(WindowLength.shortestReliable(lengths, inverseLaw, Math.exp(-0.05)))
                .hasValue(300);
    }

    @Test
    void theIndexHalvesWithFourTimesTheSamples() {
        Windows windows = new Windows.Simulated(MixtureSettings.DEFAULT, 6, SEED);
        List<Performance> found = WindowLength.performance(windows, List.of(1000, 4000), 20, IcaSettings.DEFAULT, SEED);
        assertThat(found.get(1).mean() / found.get(0).mean()).isBetween(0.4, 0.6);
    }

    @Test
    void aStationaryRecordingShortOfRankBehavesLikeItsSources() {
        Windows recorded = new Windows.Recorded(
                MixedSignals.of(Mixtures.of(Kind.LAPLACE_UNIFORM, 6, 0, 8, 100_000, 0)
                        .mixture(0, SEED)
                        .signals()),
                8);
        Windows simulated = new Windows.Simulated(MixtureSettings.DEFAULT, 6, SEED);
        assertThat(WindowLength.likelihoods(recorded, List.of(400), 100))
                .containsExactly(WindowLength.likelihoods(simulated, List.of(400), 100), within(0.01));
        assertThat(WindowLength.performance(recorded, List.of(1000), 20, IcaSettings.DEFAULT, SEED)
                        .get(0)
                        .mean())
                .isBetween(0.012, 0.02);
    }
}
