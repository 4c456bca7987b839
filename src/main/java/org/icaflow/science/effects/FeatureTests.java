package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;

/** Tests every feature of an input, and its clusters, under the same permutations. */
public final class FeatureTests {
    public static final double ALPHA = 0.05;

    private static final int MOST_KEPT = 120;

    private final Observations observations;
    private final List<Column> columns;
    private final double[][] values;
    private final ClassSums.Sample sample;

    private record Largest(double t, double f, double mass) {}

    /**
     * @param values features by observations
     * @param covariates terms by observations, which are regressed out of every feature first
     */
    public FeatureTests(Observations observations, List<Column> columns, double[][] values, double[][] covariates) {
        this.observations = observations;
        this.columns = columns;
        this.values = values;
        Regression regression = new Regression(
                Arrays.stream(covariates).map(observations::centred).toArray(double[][]::new),
                IntStream.range(0, observations.count()).toArray());
        sample = new ClassSums.Sample(
                observations,
                Arrays.stream(values)
                        .map(observations::centred)
                        .map(regression::residuals)
                        .toArray(double[][]::new));
    }

    /** @param neighbours of each electrode, by name */
    public Effects run(Map<String, List<String>> neighbours, Seed seed) {
        Optional<Clusters> clusters = Clusters.among(columns, neighbours, critical(observations.contrastFreedom()));
        int[][] labellings = Relabellings.of(observations, seed);
        List<Largest> largest = Parallel.map(labellings.length, i -> largest(sample.under(labellings[i]), clusters));
        double[] masses = largest.stream().mapToDouble(Largest::mass).toArray();

        ClassSums moments = sample.under(observations.classOf());
        List<Effects.Contrast> contrasts = Arrays.stream(observations.contrasts())
                .mapToObj(label -> contrast(moments, label))
                .toList();
        List<Effects.Cluster> found = contrasts.stream()
                .flatMap(contrast -> clusters.stream().flatMap(search -> search.find(contrast, masses).stream()))
                .sorted(Comparator.comparingDouble(cluster -> -Math.abs(cluster.mass())))
                .toList();
        boolean omnibus = observations.classes() > 2;
        return new Effects(
                contrasts,
                omnibus ? moments.f() : new double[0],
                largest.stream().mapToDouble(Largest::t).toArray(),
                omnibus ? largest.stream().mapToDouble(Largest::f).toArray() : new double[0],
                means(),
                margins(moments),
                found,
                strongest(contrasts));
    }

    /** The |t| at which the two-sided p is 0.05. */
    public static double critical(int freedom) {
        return new TDistribution(null, freedom).inverseCumulativeProbability(1 - ALPHA / 2);
    }

    /** The upper tail of the F distribution, which for the square of t is its two-sided p. */
    public static double pValue(double f, double freedom, double residualFreedom) {
        return Double.isNaN(f)
                ? Double.NaN
                : Beta.regularizedBeta(
                        residualFreedom / (residualFreedom + freedom * f), residualFreedom / 2, freedom / 2);
    }

    private Largest largest(ClassSums moments, Optional<Clusters> clusters) {
        double t = 0;
        double mass = 0;
        for (int label : observations.contrasts()) {
            double[] map = moments.t(label);
            t = Math.max(t, largest(map));
            mass = Math.max(mass, clusters.map(search -> search.heaviest(map)).orElse(0.0));
        }
        return new Largest(t, observations.classes() > 2 ? largest(moments.f()) : 0, mass);
    }

    /** The largest magnitude, passing over NaN. */
    static double largest(double[] statistics) {
        double largest = 0;
        for (double statistic : statistics) {
            largest = Math.abs(statistic) > largest ? Math.abs(statistic) : largest;
        }
        return largest;
    }

    private Effects.Contrast contrast(ClassSums moments, int label) {
        EffectSize size = EffectSize.of(observations, label);
        double[] t = moments.t(label);
        double[] freedom = byFeature(feature -> moments.freedom(label, feature));
        return new Effects.Contrast(
                label,
                t,
                freedom,
                byFeature(feature -> pValue(t[feature] * t[feature], 1, freedom[feature])),
                byFeature(feature -> size.corrected(moments.standardised(label, feature))));
    }

    private double[][] means() {
        return Arrays.stream(Indices.members(observations.classOf()))
                .map(own -> byFeature(feature ->
                        Arrays.stream(Indices.pick(values[feature], own)).sum() / own.length))
                .toArray(double[][]::new);
    }

    private double[][] margins(ClassSums moments) {
        double[][] margins = new double[observations.classes()][];
        Arrays.setAll(margins, label -> {
            double critical = critical(observations.sizes()[label] - 1);
            return byFeature(feature -> critical * moments.standardError(label, feature));
        });
        return margins;
    }

    private List<Effects.Values> strongest(List<Effects.Contrast> contrasts) {
        double[] strength = byFeature(feature -> largest(contrasts.stream()
                .mapToDouble(contrast -> contrast.t()[feature])
                .toArray()));
        Set<String> kinds = new HashSet<>();
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(feature -> -strength[feature]))
                .filter(feature -> kinds.add(columns.get(feature).feature()))
                .limit(MOST_KEPT)
                .map(feature -> new Effects.Values(feature, values[feature]))
                .toList();
    }

    private double[] byFeature(IntToDoubleFunction figure) {
        return IntStream.range(0, values.length).mapToDouble(figure).toArray();
    }
}
