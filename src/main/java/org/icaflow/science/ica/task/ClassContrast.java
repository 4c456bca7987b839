package org.icaflow.science.ica.task;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.statistics.Design;

/**
 * How each component of one fit differs between the classes.
 *
 * @param level what was permuted
 * @param units how many of those there are
 * @param maxima for each permutation, the largest statistic over all components and measures
 */
@StoredAs("ClassContrast")
public record ClassContrast(Level level, int units, List<Difference> differences, double[] maxima) {

    public enum Level {
        TRIAL,
        BLOCK,
        RECORDING,
        SUBJECT
    }

    /**
     * The measure in which a component differs most.
     *
     * @param share of the measure's variance that lies between the classes (eta squared)
     * @param statistic that share times the degrees of freedom, which makes fits of different sizes comparable
     * @param highest the number of the class in which the measure is highest
     * @param pValue corrected for the component's measures, but not for the other components
     */
    @StoredAs("ComponentDifference")
    public record Difference(String measure, double share, double statistic, int highest, double pValue) {}

    /** The maxima over several fits, whose permutations are independent of each other. */
    public static double[] maximaOf(List<ClassContrast> fits) {
        return IntStream.range(0, PermutationTest.PERMUTATIONS)
                .mapToDouble(i ->
                        fits.stream().mapToDouble(fit -> fit.maxima[i]).max().orElse(0))
                .toArray();
    }

    /** False where there are so few units that even the most extreme labelling is not rare. */
    public static boolean canBeSignificant(double[] maxima) {
        return Design.pValue(Arrays.stream(maxima).max().orElseThrow(), maxima) <= Design.ALPHA;
    }
}
