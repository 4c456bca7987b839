package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.statistics.Design;

/** Corrects some tests together: the primary or the exploratory features of some inputs, in every contrast. */
public final class Family {
    /** In rising order, as are the others. */
    private final double[] largestT;

    private final double[] largestF;
    private final double[] sortedP;
    private final double[] sortedQ;

    /** @param inputs tested under the same relabellings */
    public Family(List<Effects> inputs, boolean primary) {
        List<Effects.Maxima> maxima = inputs.stream()
                .map(input -> primary ? input.ofPrimary() : input.ofExploratory())
                .toList();
        largestT = largest(maxima.stream().map(Effects.Maxima::t));
        largestF = largest(maxima.stream().map(Effects.Maxima::f));
        sortedP = inputs.stream()
                .flatMapToDouble(input -> input.contrasts().stream()
                        .flatMapToDouble(contrast -> IntStream.range(0, contrast.p().length)
                                .filter(feature -> input.primary()[feature] == primary)
                                .mapToDouble(feature -> contrast.p()[feature])))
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

    private static double[] largest(Stream<double[]> inputs) {
        return inputs.filter(own -> own.length > 0)
                .reduce((one, other) -> IntStream.range(0, one.length)
                        .mapToDouble(i -> Math.max(one[i], other[i]))
                        .toArray())
                .map(all -> Arrays.stream(all).sorted().toArray())
                .orElse(new double[0]);
    }

    /** How many tests there are. */
    public int size() {
        return sortedP.length;
    }

    public int relabellings() {
        return largestT.length;
    }

    /** By the largest |t| of each relabelling (Nichols and Holmes 2002). */
    public double familyWiseP(double t) {
        return pValue(Math.abs(t), largestT);
    }

    public double familyWisePOfF(double f) {
        return pValue(f, largestF);
    }

    /** As {@link Design#pValue}, by bisection, since it is asked of every feature. */
    private static double pValue(double statistic, double[] sorted) {
        int found = Arrays.binarySearch(sorted, Design.leastTie(statistic));
        int smaller = found < 0 ? -found - 1 : found;
        return Double.isNaN(statistic) ? Double.NaN : (1.0 + sorted.length - smaller) / (1 + sorted.length);
    }

    /** Benjamini and Hochberg's. A p that is none of the family's gets the q of the next larger one. */
    public double q(double p) {
        int found = Arrays.binarySearch(sortedP, p);
        int rank = found < 0 ? -found - 1 : found;
        return Double.isNaN(p) ? Double.NaN : rank < sortedQ.length ? sortedQ[rank] : 1;
    }

    /** The |t| that a feature has to exceed for a family-wise p of 0.05; infinite where none is enough. */
    public double threshold() {
        int above = (int) (Design.ALPHA * (largestT.length + 1));
        return above == 0 ? Double.POSITIVE_INFINITY : largestT[largestT.length - above];
    }
}
