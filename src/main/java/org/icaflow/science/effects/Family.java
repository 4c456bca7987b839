package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Corrects for all the tests of a study together: every feature and contrast of every input. */
public final class Family {
    private final double[] largestT;
    private final double[] largestF;
    private final double[] sortedP;
    private final double[] sortedQ;

    /** @param inputs tested under the same permutations */
    public Family(List<Effects> inputs) {
        largestT = largest(inputs, Effects::largestT);
        largestF = largest(inputs, Effects::largestF);
        sortedP = inputs.stream()
                .flatMap(input -> input.contrasts().stream())
                .flatMapToDouble(contrast -> Arrays.stream(contrast.p()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        sortedQ = new double[sortedP.length];
        double least = 1;
        for (int rank = sortedP.length; rank > 0; rank--) {
            least = Math.min(least, sortedP[rank - 1] * sortedP.length / rank);
            sortedQ[rank - 1] = least;
        }
    }

    private static double[] largest(List<Effects> inputs, Function<Effects, double[]> statistic) {
        return inputs.stream()
                .map(statistic)
                .reduce((one, other) -> IntStream.range(0, one.length)
                        .mapToDouble(i -> Math.max(one[i], other[i]))
                        .toArray())
                .orElse(new double[0]);
    }

    /** How many tests there are. */
    public int size() {
        return sortedP.length;
    }

    /** By the largest |t| of each permutation (Nichols and Holmes 2002). */
    public double familyWiseP(double t) {
        return Relabellings.pValue(Math.abs(t), largestT);
    }

    public double familyWisePOfF(double f) {
        return Relabellings.pValue(f, largestF);
    }

    /** Benjamini and Hochberg's, of one of the family's uncorrected p. */
    public double q(double p) {
        return Double.isNaN(p) ? Double.NaN : sortedQ[Arrays.binarySearch(sortedP, p)];
    }

    /** The |t| that a feature has to exceed for a family-wise p of 0.05. */
    public double threshold() {
        double[] sorted = Arrays.stream(largestT).sorted().toArray();
        return sorted[sorted.length - 1 - (int) (FeatureTests.ALPHA * sorted.length)];
    }

    /** No effect, however large, gets a smaller p. Two classes that can swap places tie with their mirror image. */
    public double leastP() {
        return familyWiseP(FeatureTests.largest(largestT));
    }
}
