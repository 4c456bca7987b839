package org.icaflow.science.simulate;

import org.icaflow.science.numeric.Seed;
import org.icaflow.science.simulate.MixtureSettings.Kind;

/** The papers' mixtures, for tests. */
public final class Mixtures {
    private Mixtures() {}

    public static Mixture korats(int sources, int samples, int index) {
        return of(Kind.LAPLACE_UNIFORM, sources, 0, sources, samples, 0).mixture(index, new Seed(1));
    }

    public static Mixture yi(int channels, double noise, int index) {
        return of(Kind.EEG_LIKE, 8, 0, channels, 512, noise).mixture(index, new Seed(1));
    }

    public static MixtureSettings of(Kind kind, int sources, int gaussian, int channels, int samples, double noise) {
        return new MixtureSettings(
                kind, 1, sources, gaussian, channels, samples, noise, 1, MixtureSettings.DEFAULT.frequencies());
    }
}
