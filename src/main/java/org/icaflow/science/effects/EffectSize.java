package org.icaflow.science.effects;

import org.icaflow.base.StoredAs;

/**
 * Hedges' g of one class against the rest (Hedges and Olkin 1985), or the partial correlation with a numeric target, in
 * a study of some size.
 *
 * @param effectiveSize the number by whose root Cohen's d is multiplied to give t
 */
@StoredAs("EffectSize")
public record EffectSize(boolean isCorrelation, double effectiveSize, int units, int freedom) {
    private static final double NORMAL_95 = 1.959963984540054;
    private static final double NORMAL_80 = 0.8416212335729143;

    /** @param share of the labels' variance that the covariates leave */
    static EffectSize of(Observations observations, int label, int freedom, double share) {
        double own = observations.groups()[label].length;
        int count = observations.count();
        boolean paired = observations.isPaired();
        return new EffectSize(
                observations.target() != null,
                share * (paired ? own : own * (count - own) / count),
                paired ? observations.strata() : count,
                freedom);
    }

    /** Takes the bias of small samples from Cohen's d. */
    double corrected(double size) {
        return isCorrelation ? size : size * (1 - 3 / (4.0 * freedom - 1));
    }

    /**
     * An end of the 95% confidence interval: by the normal approximation, and for a correlation on Fisher's z.
     *
     * @param side -1 or 1
     */
    public double end(double size, int side) {
        return isCorrelation
                ? StrictMath.tanh(
                        StrictMath.log((1 + size) / (1 - size)) / 2 + side * NORMAL_95 / Math.sqrt(freedom - 1))
                : size + side * NORMAL_95 * Math.sqrt(1 / effectiveSize + size * size / (2 * units));
    }

    /** The true effect whose t passes this threshold in four studies of five, by the normal approximation to the noncentral t. */
    public double detectable(double threshold) {
        double shift =
                threshold * (1 - 0.25 / freedom) + NORMAL_80 * Math.sqrt(1 + threshold * threshold / (2 * freedom));
        return shift / Math.sqrt(isCorrelation ? shift * shift + freedom : effectiveSize);
    }

    public String symbol() {
        return isCorrelation ? "r" : "g";
    }
}
