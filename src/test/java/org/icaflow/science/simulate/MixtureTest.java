package org.icaflow.science.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.icaflow.science.dipole.DipoleFit;
import org.icaflow.science.head.Montage;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.simulate.MixtureSettings.Kind;
import org.junit.jupiter.api.Test;

class MixtureTest {
    @Test
    void whiteSourcesHaveUnitVarianceAndTheirKindsKurtosis() {
        Mixture mixture = Mixtures.of(Kind.LAPLACE_UNIFORM, 2, 1, 3, 200_000, 0).mixture(0, new Seed(1));
        double[] excessKurtosis = {3, -1.2, 0};
        for (int i = 0; i < 3; i++) {
            var statistics = new DescriptiveStatistics(mixture.sources().row(i));
            assertThat(statistics.getVariance()).isCloseTo(1, within(0.02));
            assertThat(statistics.getKurtosis()).isCloseTo(excessKurtosis[i], within(0.25));
        }
    }

    @Test
    void eegLikeArtifactsStandWhereThePaperPutsThem() {
        var clean =
                new MixtureSettings(Kind.EEG_LIKE, 1, null, 0, null, null, 0, 0, MixtureSettings.DEFAULT.frequencies());
        Matrix sources = clean.mixture(0, new Seed(1)).sources();
        assertThat(sources.get(0, 511)).isCloseTo(0, within(1e-9));
        assertThat(sources.get(4, 56)).isCloseTo(19.02, within(1.0));
        assertThat(sources.get(5, 34)).isCloseTo(10, within(0.5));
        assertThat(Arrays.copyOfRange(sources.row(6), 349, 358)).containsExactly(0, 50, 200, -100, 80, -300, 2, -20, 0);
        assertThat(sources.get(7, 100)).isCloseTo(80 * Math.sin(800) / Math.PI, within(1e-9));
    }

    @Test
    void channelsAreTheMixedSourcesPlusNoiseOfTheAskedDeviation() {
        Mixture mixture = Mixtures.yi(30, 0.25, 0);
        Matrix clean = mixture.mixing().times(mixture.sources());
        var noise = new DescriptiveStatistics();
        for (int channel = 0; channel < 30; channel++) {
            double[] read = mixture.read(new int[] {channel}, 12, 500).row(0);
            for (int t = 0; t < read.length; t++) {
                noise.addValue(read[t] - clean.get(channel, t + 12));
            }
        }
        assertThat(noise.getStandardDeviation()).isCloseTo(0.25, within(0.01));
    }

    @Test
    void aDipolarMixtureHasElectrodesDipolarPatternsAndSourcesThatSobiSeparates() {
        Mixture mixture =
                Mixtures.of(MixtureSettings.Kind.DIPOLAR, 5, 0, 24, 20_000, 0).mixture(0, new Seed(1));
        DipoleFit dipoles = new DipoleFit(Montage.standard(mixture.names()));
        Decomposition fit =
                FixedOrderIca.fit(mixture.signals(), IcaSettings.DEFAULT.with(IcaSettings.Algorithm.SOBI), new Seed(1));

        assertThat(mixture.names()).containsAll(Electrodes.TEN_TWENTY).doesNotHaveDuplicates();
        assertThat(FixedOrderIca.performanceIndex(fit.unmixing().times(mixture.mixing())))
                .isLessThan(0.05);
        for (int k = 0; k < 5; k++) {
            assertThat(dipoles.fit(mixture.mixing().column(k)).residualVariance())
                    .isLessThan(1e-4);
            assertThat(Vectors.dot(mixture.sources().row(k), mixture.sources().row(k)) / 20_000)
                    .isBetween(0.6, 1.5);
        }
    }
}
