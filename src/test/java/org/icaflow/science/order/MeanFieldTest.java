package org.icaflow.science.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;

class MeanFieldTest {
    private static OrderEstimate estimate(Matrix signals) {
        return new ModelOrder(signals, Estimate.of(OrderMethod.MEAN_FIELD), IcaSettings.FOR_SIGNALS, new Seed(1))
                .estimate(Truth.NONE);
    }

    private static Matrix mixture(int sources, int channels, double noise, int index) {
        return Mixtures.of(MixtureSettings.Kind.LAPLACE, sources, 0, channels, 1000, noise)
                .mixture(index, new Seed(1))
                .signals();
    }

    @Test
    void thePlantedOrderIsFoundInMostNoisyMixtures() {
        long right = IntStream.range(0, 25)
                .filter(i -> estimate(mixture(3 + i % 4, 12, 0.3, i)).order() == 3 + i % 4)
                .count();
        assertThat(right).isGreaterThanOrEqualTo(20);
    }

    @Test
    void atTheTrueOrderTheResidualIsTheNoiseAndTheBicLevelsOff() {
        OrderEstimate found = estimate(mixture(3, 10, 0.2, 0));

        assertThat(found.curves().get(0).values()[2]).isCloseTo(0.2 * Math.sqrt(7 * 1000), within(0.5));
        double[] rises = Vectors.differences(found.bic());
        assertThat(rises[1]).isGreaterThan(10 * Math.abs(rises[2]));
    }

    @Test
    void withoutNoiseTheRankIsTheOrderAndWithoutAKneeItSaysSo() {
        assertThat(estimate(mixture(4, 12, 0, 0)).order()).isEqualTo(4);
        assertThat(estimate(mixture(1, 8, 100, 0)).warnings())
                .anyMatch(warning -> warning.contains("without a clear knee"));
    }
}
