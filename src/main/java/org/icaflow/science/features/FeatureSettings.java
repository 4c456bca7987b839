package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Doc;

/** Options on top of the 92 features. */
public record FeatureSettings(
        @Doc(
                "true adds the coherence in each band, for left-right pairs and neighbouring electrodes, to the signal features. Set it for a question about connectivity, with segments of 2 s or more.")
        boolean coherence,

        @Doc("true adds Hjorth's activity, mobility and complexity of each electrode to the signal features.")
        boolean hjorth,

        @Doc(
                "true takes the logarithm of powers, energies, standard deviations, kurtoses and differences. Set it unless you repeat a published recipe: these features are skewed, and differ between people by factors.")
        boolean log,

        @Doc(
                "auto calibrates each person on their own unlabelled data, if everyone has every class. subject always z-scores within each person, which erases the effect if each has one class.")
        Normalise normalise) {
    public static final FeatureSettings DEFAULT = new FeatureSettings(false, false, false, Normalise.NONE);

    /** Those that make the table of the inputs signal and components. The 92 come first. */
    public List<FeatureFamily> families() {
        List<FeatureFamily> families = new ArrayList<>(List.of(new ElectrodeFeatures(log)));
        if (coherence) {
            families.add(new CoherenceFeatures());
        }
        if (hjorth) {
            families.add(new HjorthFeatures(log));
        }
        return families;
    }

    public enum Normalise {
        NONE,
        SUBJECT,
        AUTO
    }
}
