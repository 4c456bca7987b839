package org.icaflow.features;

import org.icaflow.base.Doc;

/** Options on top of the 92 features. */
public record FeatureSettings(
        @Doc(
                "Adds the coherence in each band, for left-right pairs and neighbouring electrodes, to the signal features.")
        boolean coherence,

        @Doc("Takes the logarithm of powers, energies, deviations, kurtoses and differences.")
        boolean log,

        @Doc("'subject' z-scores each column within each subject, without labels;"
                + " 'auto' does so only where every subject has every class.")
        Normalise normalise) {
    public static final FeatureSettings DEFAULT = new FeatureSettings(false, false, Normalise.NONE);

    public enum Normalise {
        NONE,
        SUBJECT,
        AUTO
    }
}
