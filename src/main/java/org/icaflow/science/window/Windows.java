package org.icaflow.science.window;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.Mixture;
import org.icaflow.science.simulate.MixtureSettings;

/** Windows of signal, each with the truth against which its estimates are judged. */
public sealed interface Windows {

    /**
     * One window.
     *
     *
     * @param truth the channels' covariance, or their mixing matrix for sources of unit variance
     */
    record Window(MixedSignals signals, Matrix truth) {}

    /** The rank of the true covariance. */
    int rank();

    Window withCovariance(int samples, int index, int count);

    /** Gives, for a length, the windows by index. */
    IntFunction<IntFunction<Window>> withMixing(int count, IcaSettings ica, Seed seed);

    /** Each window is a new mixture of as many sources as channels, so the truth is exact. */
    record Simulated(MixtureSettings settings, int rank, Seed seed) implements Windows {
        @Override
        public Window withCovariance(int samples, int index, int count) {
            Mixture mixture = mixture(samples, index);
            Matrix covariance = mixture.mixing().times(mixture.mixing().transpose());
            for (int i = 0; i < rank; i++) {
                covariance.row(i)[i] += settings.noise() * settings.noise();
            }
            return new Window(MixedSignals.of(mixture.signals()), covariance);
        }

        @Override
        public IntFunction<IntFunction<Window>> withMixing(int count, IcaSettings ica, Seed unused) {
            return samples -> index -> {
                Mixture mixture = mixture(samples, index);
                return new Window(MixedSignals.of(mixture.signals()), mixture.mixing());
            };
        }

        private Mixture mixture(int samples, int index) {
            return settings.square(rank, samples).mixture(index, seed.then(rank).then(samples));
        }
    }

    /** Windows spread evenly over a recording. The whole recording's covariance and ICA stand in for the truth. */
    final class Recorded implements Windows {
        private final MixedSignals signals;
        private final PrincipalAxes whole;

        /** Takes so many of the signals' channels, spread evenly over their order. */
        public Recorded(MixedSignals signals, int channels) {
            int[] picked = new int[channels];
            Arrays.setAll(picked, i -> (2 * i + 1) * signals.channels() / (2 * channels));
            this.signals = signals.channelsAt(picked);
            this.whole = new PrincipalAxes(this.signals);
        }

        @Override
        public int rank() {
            return whole.rank();
        }

        @Override
        public Window withCovariance(int samples, int index, int count) {
            return new Window(cut(samples, index, count), whole.covariance());
        }

        @Override
        public IntFunction<IntFunction<Window>> withMixing(int count, IcaSettings ica, Seed seed) {
            Matrix mixing = whole.whiten(rank(), ica.decorrelation())
                    .decompose(ica, seed)
                    .mixing();
            return samples -> index -> new Window(cut(samples, index, count), mixing);
        }

        private MixedSignals cut(int samples, int index, int count) {
            int from = (int) ((2L * index + 1) * (signals.values().columns() - samples) / (2L * count));
            return signals.window(from, samples);
        }
    }
}
