package org.icaflow.science.effects;

/** Hedges' g of one class against the rest (Hedges and Olkin 1985), in a study of some size. */
public record EffectSize(double effectiveSize, int units, int freedom) {
    private static final double NORMAL_95 = 1.959963984540054;
    private static final double NORMAL_80 = 0.8416212335729143;

    public static EffectSize of(Observations observations, int label) {
        return new EffectSize(
                observations.effectiveSize(label),
                observations.isPaired() ? observations.strata() : observations.count(),
                observations.contrastFreedom());
    }

    /** Takes the bias of small samples from Cohen's d. */
    double corrected(double d) {
        return d * (1 - 3 / (4.0 * freedom - 1));
    }

    /** Half the width of the 95% confidence interval, by the normal approximation. */
    public double margin(double g) {
        return NORMAL_95 * Math.sqrt(1 / effectiveSize + g * g / (2 * units));
    }

    /** The true effect whose t passes this threshold in four studies of five, by the normal approximation to the noncentral t. */
    public double detectable(double threshold) {
        double shift =
                threshold * (1 - 0.25 / freedom) + NORMAL_80 * Math.sqrt(1 + threshold * threshold / (2 * freedom));
        return shift / Math.sqrt(effectiveSize);
    }
}
