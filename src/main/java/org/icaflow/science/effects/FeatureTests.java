package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Clusters;
import org.icaflow.science.statistics.Design;

/** Tests every feature of an input, and its clusters, under the same relabellings. */
public final class FeatureTests {
    private static final int MOST_KEPT = 120;

    private final Observations observations;
    private final FeatureMeans features;
    private final boolean[] primary;
    private final double[][] covariates;
    private final Statistic statistic;

    /** @param covariates terms by observations */
    public FeatureTests(
            Observations observations, FeatureMeans features, Predicate<Column> isPrimary, double[][] covariates) {
        this.observations = observations;
        this.features = features;
        this.covariates = covariates;
        primary = new boolean[features.columns().size()];
        IntStream.range(0, primary.length)
                .forEach(i -> primary[i] = isPrimary.test(features.columns().get(i)));
        statistic = Statistic.of(observations, features.values(), covariates);
    }

    /** @param neighbours of each electrode, by name */
    public Effects run(Map<String, List<String>> neighbours, List<Confound> suspects, Seed seed) {
        Statistic.Maps maps = statistic.under(observations.design().unitOf());
        List<Effects.Contrast> contrasts = contrasts(maps, suspects);
        Optional<Clusters> clusters =
                clusters(features.columns(), neighbours, contrasts.get(0).size().freedom());
        List<int[]> relabellings = observations.relabellings(seed);
        int count = relabellings.size();
        boolean omnibus = observations.classes() > 2;
        double[][] t = new double[2][count];
        double[][] f = new double[2][omnibus ? count : 0];
        double[] heaviest = new double[clusters.isPresent() ? count : 0];
        Parallel.forEach(count, number -> {
            Statistic.Maps permuted = statistic.under(relabellings.get(number));
            for (int label : observations.contrasts()) {
                double[] map = permuted.t(label);
                raise(t, number, map);
                clusters.ifPresent(search -> heaviest[number] = Math.max(heaviest[number], search.heaviest(map)));
            }
            if (omnibus) {
                raise(f, number, permuted.f());
            }
        });
        return new Effects(
                features.columns(),
                primary,
                contrasts,
                omnibus ? maps.f() : new double[0],
                observations.residualFreedom() - statistic.rank(),
                new Effects.Maxima(t[0], f[0]),
                new Effects.Maxima(t[1], f[1]),
                heaviest,
                Effects.Means.of(observations, features.values()),
                strongest(contrasts));
    }

    /** Empty unless the columns are those of a spectrum or a waveform, electrode after electrode. */
    public static Optional<Clusters> clusters(List<Column> columns, Map<String, List<String>> neighbours, int freedom) {
        if (!ScalpFeatures.formCurves(columns)) {
            return Optional.empty();
        }
        List<String> electrodes = ScalpFeatures.electrodes(columns);
        int[][] adjacent = electrodes.stream()
                .map(electrode -> neighbours.getOrDefault(electrode, List.of()).stream()
                        .mapToInt(electrodes::indexOf)
                        .filter(index -> index >= 0)
                        .toArray())
                .toArray(int[][]::new);
        return Optional.of(
                new Clusters(Clusters.product(adjacent, columns.size() / electrodes.size()), critical(freedom), true));
    }

    /** The |t| at which the two-sided p is 0.05. */
    static double critical(int freedom) {
        return freedom < 1
                ? Double.NaN
                : new TDistribution(null, freedom).inverseCumulativeProbability(1 - Design.ALPHA / 2);
    }

    /** The upper tail of the F distribution, which for the square of t is its two-sided p. */
    public static double pValue(double f, double freedom, double residualFreedom) {
        return Double.isNaN(f)
                ? Double.NaN
                : Beta.regularizedBeta(
                        residualFreedom / (residualFreedom + freedom * f), residualFreedom / 2, freedom / 2);
    }

    /** @param maxima of the primary and of the exploratory features, by relabelling */
    private void raise(double[][] maxima, int number, double[] map) {
        double first = maxima[0][number];
        double second = maxima[1][number];
        for (int feature = 0; feature < map.length; feature++) {
            double size = Math.abs(map[feature]);
            if (size > first && primary[feature]) {
                first = size;
            } else if (size > second && !primary[feature]) {
                second = size;
            }
        }
        maxima[0][number] = first;
        maxima[1][number] = second;
    }

    private List<Effects.Contrast> contrasts(Statistic.Maps maps, List<Confound> suspects) {
        Controls controls = new Controls(observations, features, covariates, maps);
        Map<String, IntFunction<double[]>> tests = new TreeMap<>();
        suspects.forEach(suspect -> tests.put(suspect.name(), controls.of(suspect)));
        List<Effects.Contrast> contrasts = new ArrayList<>();
        for (int label : observations.contrasts()) {
            EffectSize size = statistic.size(label);
            double[] t = maps.t(label);
            double[] freedom = byFeature(feature -> maps.freedom(label, feature));
            Map<String, double[]> controlled = new TreeMap<>();
            tests.forEach((name, test) -> controlled.put(name, test.apply(label)));
            contrasts.add(new Effects.Contrast(
                    label,
                    t,
                    freedom,
                    byFeature(feature -> pValue(t[feature] * t[feature], 1, freedom[feature])),
                    byFeature(feature -> size.corrected(maps.standardised(label, feature, t[feature], size))),
                    size,
                    controlled));
        }
        return contrasts;
    }

    private List<Effects.Values> strongest(List<Effects.Contrast> contrasts) {
        Set<String> kinds = new HashSet<>();
        return Arrays.stream(Vectors.descending(byFeature(feature -> Statistic.largest(contrasts.stream()
                        .mapToDouble(contrast -> contrast.t()[feature])
                        .toArray()))))
                .filter(feature -> primary[feature]
                        && kinds.add(features.columns().get(feature).feature()))
                .limit(MOST_KEPT)
                .mapToObj(feature -> new Effects.Values(feature, features.values()[feature]))
                .toList();
    }

    private double[] byFeature(IntToDoubleFunction figure) {
        return IntStream.range(0, primary.length).mapToDouble(figure).toArray();
    }
}
