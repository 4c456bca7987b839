package org.icaflow.analysis.decoding;

import java.util.Arrays;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * One input's scores for one fold's test rows, under a run of permutations. They are kept to about four digits and as
 * differences from the last class, so that a thousand permutations take a few megabytes.
 *
 * @param first the number of the first permutation
 * @param steps for each permutation, what one unit of its margins stands for
 * @param margins for each permutation, row by row, those of every class but the last
 */
@StoredAs("PermutedScores")
public record PermutedScores(int first, int[] rows, double[] steps, int[][] margins) {
    /** The most that is stored in two bytes. */
    private static final int LARGEST = 8191;

    /** To be filled in. */
    public static PermutedScores empty(PermutationPlan.Range range, int[] rows) {
        int count = range.last() - range.first() + 1;
        return new PermutedScores(range.first(), rows, new double[count], new int[count][]);
    }

    /** @param scores rows by classes, which count so many times */
    public void set(int index, Matrix scores, double weight) {
        int last = scores.columns() - 1;
        double[] exact = new double[rows.length * last];
        double largest = 0;
        for (int i = 0; i < exact.length; i++) {
            exact[i] = scores.get(i / last, i % last) - scores.get(i / last, last);
            largest = Math.max(largest, Math.abs(exact[i]));
        }
        double step = largest > 0 ? largest / LARGEST : 1;
        steps[index] = step * weight;
        margins[index] = new int[exact.length];
        // Away from zero, so that no margin loses its sign.
        Arrays.setAll(
                margins[index],
                i -> exact[i] == 0
                        ? 0
                        : (int) Math.copySign(Math.max(1, Math.rint(Math.abs(exact[i]) / step)), exact[i]));
    }

    public boolean has(int permutation) {
        return permutation >= first && permutation < first + steps.length;
    }

    /** Adds a permutation's scores to those of all the table's rows by classes. */
    public void addTo(double[][] sums, int permutation, int classes) {
        int[] own = margins[permutation - first];
        for (int i = 0; i < rows.length; i++) {
            double[] sum = sums[rows[i]];
            for (int label = 0; label + 1 < classes; label++) {
                sum[label] += steps[permutation - first] * own[i * (classes - 1) + label];
            }
        }
    }
}
