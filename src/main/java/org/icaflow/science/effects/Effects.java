package org.icaflow.science.effects;

import java.util.List;
import org.icaflow.base.StoredAs;

/**
 * The tests of every feature of one input. A constant feature has NaN for each statistic. The corrections are left to
 * {@link Family}, since they run over all inputs.
 *
 * @param contrasts empty where the study is too small for any test
 * @param f by feature, of all classes at once; empty for two classes
 * @param largestT the largest |t| of any feature and contrast under each permutation, with the true labels first
 * @param largestF likewise
 * @param means classes by features
 * @param margins half the width of each mean's 95% confidence interval
 * @param clusters the heaviest first; empty unless the features form a spectrum or a waveform
 * @param strongest the observations of some features: of each kind, at the electrode where it differs most
 */
@StoredAs("Effects")
public record Effects(
        List<Contrast> contrasts,
        double[] f,
        double[] largestT,
        double[] largestF,
        double[][] means,
        double[][] margins,
        List<Cluster> clusters,
        List<Values> strongest) {

    public static final Effects NONE = new Effects(
            List.of(),
            new double[0],
            new double[0],
            new double[0],
            new double[0][],
            new double[0][],
            List.of(),
            List.of());

    /**
     * One class against the rest, by feature.
     *
     * @param p two-sided and uncorrected, from the t distribution
     * @param g Hedges'
     */
    @StoredAs("Contrast")
    public record Contrast(int label, double[] t, double[] freedom, double[] p, double[] g) {}

    /**
     * Adjacent features whose t all pass the threshold in one direction.
     *
     * @param mass the sum of their t
     */
    @StoredAs("EffectCluster")
    public record Cluster(int label, int[] features, double mass, double p) {}

    @StoredAs("ObservedValues")
    public record Values(int feature, double[] byObservation) {}
}
