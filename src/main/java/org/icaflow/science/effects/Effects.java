package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;

/**
 * The tests of some features. A constant one has NaN for each statistic. The corrections are left to {@link Family},
 * since they run over several inputs.
 *
 * @param primary by feature, whether it is a band power or an amplitude
 * @param contrasts empty where the study is too small for any test
 * @param f by feature, of all classes at once; empty unless there are more than two
 * @param residualFreedom of that F
 * @param heaviest the heaviest cluster under each relabelling; empty unless the features form a spectrum or a waveform
 * @param strongest the observations of some features: of each kind, at the electrode where it differs most
 */
@StoredAs("Effects")
public record Effects(
        List<Column> columns,
        boolean[] primary,
        List<Contrast> contrasts,
        double[] f,
        int residualFreedom,
        Maxima ofPrimary,
        Maxima ofExploratory,
        double[] heaviest,
        Means means,
        List<Values> strongest) {

    /**
     * One class against the rest, or a numeric target, by feature.
     *
     * @param p two-sided and uncorrected, from the t distribution
     * @param controlled by the name of each suspect property, the t under its control; 0 where none applies
     */
    @StoredAs("Contrast")
    public record Contrast(
            int label,
            double[] t,
            double[] freedom,
            double[] p,
            double[] sizes,
            EffectSize size,
            Map<String, double[]> controlled) {

        /** The t that holds both as measured and under the control of each of these properties. */
        public double[] holding(List<String> properties) {
            double[] holding = t.clone();
            for (String property : properties) {
                double[] other = controlled.getOrDefault(property, t);
                Arrays.setAll(holding, feature -> Statistic.both(holding[feature], other[feature]));
            }
            return holding;
        }

        public double holding(String property, int feature) {
            return Statistic.both(t[feature], controlled.getOrDefault(property, t)[feature]);
        }
    }

    /** The largest |t| and F of any feature and contrast under each relabelling. */
    @StoredAs("Maxima")
    public record Maxima(double[] t, double[] f) {}

    /**
     * Classes by features; for a numeric target, its lower and upper half.
     *
     * @param margins half the width of each mean's 95% confidence interval
     */
    @StoredAs("ClassMeans")
    public record Means(double[][] means, double[][] margins) {
        /** The margins leave out what lies between strata, by Morey's correction of the centred values. */
        public static Means of(Observations observations, double[][] values) {
            int[][] groups = observations.groups();
            double[][] centred = observations.centred(values);
            double count = observations.count();
            double inflation = observations.strata() == 1 ? 1 : count / (count - observations.strata());
            Means all = new Means(new double[groups.length][values.length], new double[groups.length][values.length]);
            for (int group = 0; group < groups.length; group++) {
                int[] own = groups[group];
                double factor = FeatureTests.critical(own.length - 1) * Math.sqrt(inflation / own.length);
                Arrays.setAll(
                        all.means[group], feature -> Vectors.sum(Indices.pick(values[feature], own)) / own.length);
                Arrays.setAll(
                        all.margins[group],
                        feature -> own.length < 2
                                ? Double.NaN
                                : factor * Math.sqrt(Descriptive.sampleVariance(Indices.pick(centred[feature], own))));
            }
            return all;
        }

        /** Of each class's mean less that of the rest, with the margins of the paired or Welch's t. */
        public static Means ofDifferences(Observations given, double[][] values) {
            int[][] groups = given.groups();
            Observations observations = new Observations(
                    groups.length,
                    given.observationOf(),
                    Design.ofUnits(given.design().level(), given.design().stratumOf(), given.groupOf()),
                    null);
            Statistic.Maps maps = new ClassSums(observations, values)
                    .under(observations.design().unitOf());
            double[][] centred = observations.centred(values);
            double factor = FeatureTests.critical(observations.contrastFreedom());
            Means all = new Means(new double[groups.length][values.length], new double[groups.length][values.length]);
            for (int group = 0; group < groups.length; group++) {
                int[] own = groups[group];
                double[] t = maps.t(group);
                double[] differences = all.means[group];
                Arrays.setAll(
                        differences,
                        feature -> Vectors.sum(Indices.pick(centred[feature], own))
                                * (1.0 / own.length + 1.0 / (observations.count() - own.length)));
                Arrays.setAll(all.margins[group], feature -> factor * differences[feature] / t[feature]);
            }
            return all;
        }
    }

    @StoredAs("ObservedValues")
    public record Values(int feature, double[] byObservation) {}
}
