package org.icaflow.science.ica;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.icaflow.base.Checkpoints;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.FitState;
import org.icaflow.science.order.ModelOrder;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumedIcaTest {
    /** Starts from a stored state, or from none, and stores each that it is offered. */
    private record Saving(byte[] from, List<byte[]> saved) implements Checkpoints<FitState> {
        @Override
        public FitState last() {
            return from == null ? null : Decoder.decode(from, FitState.class);
        }

        @Override
        public void reached(Supplier<FitState> state, Supplier<String> progress) {
            saved.add(Encoder.encode(state.get()));
        }

        byte[] fit(IcaSettings settings) {
            return Encoder.encode(ModelOrder.fit(
                    MixedSignals.of(Mixtures.korats(6, 1000, 0).signals()), settings, new Seed(1), this));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "efica, symmetric, 6",
        "fastica, symmetric, 6",
        "fastica, deflation, 6",
        "infomax, symmetric, 6",
        "picard, symmetric, 6",
        "jade, symmetric, 6",
        "sobi, symmetric, 6",
        "amuse, symmetric, 6",
        "jade, symmetric, mean-field",
        "fastica, symmetric, column-wise",
        "fastica, symmetric, clustering"
    })
    void aFitGoesOnFromAnyStateToTheSameBytesWithLessWork(String algorithm, String approach, String order) {
        IcaSettings settings = Binder.bind(
                IcaSettings.class,
                Json.parse("{\"algorithm\": \"%s\", \"approach\": \"%s\", \"order\": \"%s\"}"
                        .formatted(algorithm, approach, order)));
        Saving whole = new Saving(null, new ArrayList<>());
        byte[] unbroken = whole.fit(settings);

        assertThat(whole.saved()).hasSizeGreaterThan(2);
        for (byte[] state : whole.saved().subList(1, whole.saved().size())) {
            Saving resumed = new Saving(state, new ArrayList<>());
            assertThat(resumed.fit(settings)).isEqualTo(unbroken);
            assertThat(resumed.saved()).hasSizeLessThan(whole.saved().size());
        }
    }

    @Test
    void eficaGoesOnFromItsTuningAndFromItsIterationsAfterATurn() {
        // With Gaussian sources some pairs gain by a turn.
        MixedSignals signals = MixedSignals.of(Mixtures.of(MixtureSettings.Kind.LAPLACE_UNIFORM, 4, 6, 10, 500, 0)
                .mixture(0, new Seed(1))
                .signals());
        IcaSettings settings = Binder.bind(IcaSettings.class, Json.parse("{\"iterations\": 4}"));
        Saving whole = new Saving(null, new ArrayList<>());
        byte[] unbroken = Encoder.encode(ModelOrder.fit(signals, settings, new Seed(1), whole));

        assertThat(whole.saved().stream()
                        .map(state ->
                                Decoder.decode(state, FitState.class).interim().place())
                        .filter(Objects::nonNull)
                        .map(Interim.Place::phase))
                .contains(Interim.Phase.AFTER_TURN, Interim.Phase.TUNING);
        for (byte[] state : whole.saved()) {
            assertThat(Encoder.encode(
                            ModelOrder.fit(signals, settings, new Seed(1), new Saving(state, new ArrayList<>()))))
                    .isEqualTo(unbroken);
        }
    }
}
