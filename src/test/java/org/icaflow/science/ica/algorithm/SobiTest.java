package org.icaflow.science.ica.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SobiTest {
    private static double meanIndex(Algorithm algorithm) {
        return IntStream.range(0, 10)
                .mapToDouble(index -> {
                    Mixture mixture = Mixtures.of(MixtureSettings.Kind.AUTOREGRESSIVE, 4, 0, 4, 5000, 0)
                            .mixture(index, new Seed(1));
                    return FixedOrderIca.performanceIndex(fit(MixedSignals.of(mixture.signals()), algorithm)
                            .unmixing()
                            .times(mixture.mixing()));
                })
                .average()
                .orElseThrow();
    }

    private static Decomposition fit(MixedSignals signals, Algorithm algorithm) {
        return FixedOrderIca.fit(signals, IcaSettings.DEFAULT.with(algorithm), new Seed(1), Checkpoints.none());
    }

    @Test
    void gaussianSourcesOfDifferentSpectraAreSeparatedWhereEficaFails() {
        assertThat(meanIndex(Algorithm.SOBI)).isLessThan(0.03);
        assertThat(meanIndex(Algorithm.AMUSE)).isLessThan(0.03);
        assertThat(meanIndex(Algorithm.EFICA)).isGreaterThan(0.15);
    }

    /** If no lag spans a gap, the order of the runs cannot matter. */
    @ParameterizedTest
    @EnumSource(names = {"SOBI", "AMUSE"})
    void noLagSpansAGap(Algorithm algorithm) {
        Matrix signals = Mixtures.of(MixtureSettings.Kind.AUTOREGRESSIVE, 5, 0, 5, 1000, 0)
                .mixture(0, new Seed(1))
                .signals();
        Matrix swapped = Matrix.zeros(5, 1000);
        for (int row = 0; row < 5; row++) {
            System.arraycopy(signals.row(row), 330, swapped.row(row), 0, 670);
            System.arraycopy(signals.row(row), 0, swapped.row(row), 670, 330);
        }
        Matrix mixing = fit(new MixedSignals(signals, new int[] {330, 40, 630}, null), algorithm)
                .mixing();

        assertThat(FixedOrderIca.performanceIndex(fit(
                                new MixedSignals(swapped, new int[] {40, 630, 330}, null), algorithm)
                        .unmixing()
                        .times(mixing)))
                .isLessThan(1e-8);
        assertThat(FixedOrderIca.performanceIndex(
                        fit(MixedSignals.of(swapped), algorithm).unmixing().times(mixing)))
                .isGreaterThan(1e-4);
    }

    @Test
    void runsOfOneSampleAreRefused() {
        MixedSignals single = new MixedSignals(Mixtures.korats(2, 3, 0).signals(), new int[] {1, 1, 1}, null);
        assertThatThrownBy(() -> fit(single, Algorithm.SOBI))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("longest unbroken run");
    }
}
