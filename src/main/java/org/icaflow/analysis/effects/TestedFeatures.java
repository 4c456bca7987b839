package org.icaflow.analysis.effects;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.effects.Effects;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one source of features.
 *
 * @param effects null where the study is too small for any test
 * @param waves for each measure, the event-related potential at its electrodes
 */
@StoredAs("TestedFeatures")
public record TestedFeatures(@Nullable Effects effects, Overlap overlap, List<Wave> waves) {
    static final TestedFeatures NONE = new TestedFeatures(null, Overlap.HARMLESS, List.of());

    /** What the responses to neighbouring events do to the amplitudes. */
    @StoredAs("Overlap")
    public enum Overlap {
        HARMLESS,
        REMOVED,
        /** They cannot be told from an epoch's own, so an effect has no known latency. */
        ENTANGLED
    }

    /** @param differences of each class from the rest */
    @StoredAs("Wave")
    public record Wave(List<Double> window, double[] times, Effects.Means means, Effects.Means differences) {}
}
