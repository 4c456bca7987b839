package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.icaflow.science.numeric.Seed;

/** Tests whether a property of the recordings, such as their gain, separates the classes alone. */
public final class ConfoundTests {
    private ConfoundTests() {}

    /**
     * @param terms by observations: one for a number, and an indicator for each category. NaN is a missing value.
     * @param counted whether it belongs to the family that the correction runs over
     */
    public record Candidate(double[][] terms, boolean counted) {}

    /** @param familyWiseP NaN for a property that is not counted */
    public record Result(double balancedError, double p, double familyWiseP) {}

    /** The statistic is F on ranks, so that one odd recording neither makes a confound nor hides one. */
    public static List<Result> run(Observations observations, List<Candidate> candidates, Seed seed) {
        if (!observations.isTestable()) {
            return Collections.nCopies(candidates.size(), new Result(Double.NaN, Double.NaN, Double.NaN));
        }
        int[][] labellings = Relabellings.of(observations, seed);
        double[] largest = new double[labellings.length];
        List<double[][]> ranked = candidates.stream()
                .map(candidate -> Arrays.stream(candidate.terms())
                        .map(term -> observations.centred(ranks(term)))
                        .toArray(double[][]::new))
                .toList();
        List<double[]> statistics = ranked.stream()
                .map(terms -> statistics(observations, terms, labellings))
                .toList();
        for (int i = 0; i < candidates.size(); i++) {
            double[] own = statistics.get(i);
            if (candidates.get(i).counted()) {
                Arrays.setAll(largest, permutation -> Math.max(largest[permutation], own[permutation]));
            }
        }
        return IntStream.range(0, candidates.size())
                .mapToObj(i -> new Result(
                        balancedError(observations, ranked.get(i)),
                        Relabellings.pValue(statistics.get(i)[0], statistics.get(i)),
                        candidates.get(i).counted()
                                ? Relabellings.pValue(statistics.get(i)[0], largest)
                                : Double.NaN))
                .toList();
    }

    private static double[] statistics(Observations observations, double[][] terms, int[][] labellings) {
        if (Arrays.stream(terms).allMatch(term -> FeatureTests.largest(term) == 0)) {
            return new double[labellings.length];
        }
        ClassSums.Sample sample = new ClassSums.Sample(observations, terms);
        return Arrays.stream(labellings)
                .mapToDouble(
                        classOf -> FeatureTests.largest(sample.under(classOf).f()))
                .toArray();
    }

    /** A missing value gets the middle rank. Means of equal values differ in their last digits, and still tie. */
    private static double[] ranks(double[] values) {
        double[] rounded = Arrays.stream(values).map(value -> (float) value).toArray();
        long known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
        return known == 0
                ? new double[values.length]
                : Arrays.stream(new NaturalRanking(NaNStrategy.FIXED).rank(rounded))
                        .map(rank -> Double.isNaN(rank) ? (known + 1) / 2.0 : rank)
                        .toArray();
    }

    /** Each observation goes to the class whose mean, without it, is nearest. A tie is shared. */
    private static double balancedError(Observations observations, double[][] terms) {
        int[] sizes = observations.sizes();
        int[] classOf = observations.classOf();
        double[][] sums = new double[terms.length][sizes.length];
        for (int term = 0; term < terms.length; term++) {
            for (int one = 0; one < classOf.length; one++) {
                sums[term][classOf[one]] += terms[term][one];
            }
        }
        double right = 0;
        for (int one = 0; one < classOf.length; one++) {
            double[] distances = new double[sizes.length];
            for (int label = 0; label < sizes.length; label++) {
                int own = label == classOf[one] ? 1 : 0;
                for (int term = 0; term < terms.length; term++) {
                    double gap = terms[term][one] - (sums[term][label] - own * terms[term][one]) / (sizes[label] - own);
                    distances[label] += gap * gap;
                }
            }
            double nearest = Arrays.stream(distances).min().orElseThrow() + 1e-9;
            long tied = Arrays.stream(distances)
                    .filter(distance -> distance <= nearest)
                    .count();
            right += distances[classOf[one]] <= nearest ? 1.0 / tied / sizes[classOf[one]] : 0;
        }
        // Leaving one out tilts the means against it, so a useless property would seem worse than guessing.
        return Math.min(1 - 1.0 / sizes.length, Math.round(1e12 * (1 - right / sizes.length)) / 1e12);
    }
}
