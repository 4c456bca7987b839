package org.icaflow.science.ica.components;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;

class SourcesTest {
    @Test
    void aSourceIsNamedAfterItsElectrodeAndKeepsItsMicrovoltsThereDespiteTheSegmentsOffsets() {
        Matrix truth = Mixtures.korats(2, 8000, 0).sources();
        Matrix mixing = Matrix.of(new double[] {1, -9}, new double[] {2, 3}, new double[] {5, 1});
        MixedSignals signals = MixedSignals.of(mixing.times(truth));
        MixedSignals joined = Sources.joined(40, segment -> {
            Matrix samples = signals.window(200 * segment, 200).values();
            Arrays.setAll(samples.row(1), t -> samples.get(1, t) + 100 * segment);
            return samples;
        });

        Sources sources =
                Sources.of(FixedOrderIca.fit(joined, IcaSettings.FOR_SIGNALS, new Seed(1), Checkpoints.none()));

        assertThat(joined.runs()).hasSize(40);
        assertThat(sources.electrodes()).containsExactly(0, 2);
        assertThat(sources.unmixing().times(mixing).row(0)).containsExactly(new double[] {0, -9}, within(0.2));
        assertThat(sources.unmixing().times(mixing).row(1)).containsExactly(new double[] {5, 0}, within(0.2));
    }
}
