package org.icaflow.science.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.science.ica.clean.Cleaning;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;

class CleaningTest {
    private final Mixture mixture = Mixtures.korats(6, 20_000, 0);
    private final Decomposition fit = FixedOrderIca.fit(mixture.signals(), IcaSettings.FOR_SIGNALS, new Seed(1));

    private Cleaning named(int number) {
        var settings = new CleaningSettings(List.of(), 0.5, List.of(number), List.of());
        return Cleaning.of(fit, mixture.signals(), Matrix.zeros(0, 20_000), settings);
    }

    @Test
    void theSourceThatAReferenceFollowsGoesAndTheOthersStay() {
        Cleaning cleaning =
                Cleaning.of(fit, mixture.signals(), mixture.sources().rowsAt(1), CleaningSettings.DEFAULT);
        Matrix kept = cleaning.projection().times(mixture.mixing());
        assertThat(cleaning.removed()).hasSize(1);
        for (int source = 0; source < 6; source++) {
            double[] expected = source == 1 ? new double[6] : mixture.mixing().column(source);
            assertThat(kept.column(source)).containsExactly(expected, within(0.03));
        }
    }

    @Test
    void aNamedComponentGoesAndTheChannelsKeepTheirMeans() {
        Cleaning cleaning = named(2);
        Matrix cleaned = cleaning.projection().times(mixture.signals());
        assertThat(Arrays.stream(fit.unmixing().times(cleaned).row(1))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-10);
        for (int channel = 0; channel < 6; channel++) {
            assertThat(Descriptive.mean(cleaned.row(channel)) + cleaning.offset()[channel])
                    .isCloseTo(fit.means()[channel], within(1e-12));
        }
    }

    @Test
    void aComponentThatDoesNotExistIsRefused() {
        assertThatThrownBy(() -> named(7)).isInstanceOf(BadInputException.class).hasMessageContaining("no component 7");
    }
}
