package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.validate.Target;
import org.jspecify.annotations.Nullable;

/**
 * One input's scores for one fold's test rows, under a run of permutations. They are kept to about four digits and as
 * differences from the last output, so that a thousand permutations take a few megabytes.
 *
 * @param first the number of the first permutation
 * @param steps for each permutation, what one unit of its margins stands for
 * @param margins for each permutation, those of the rows for every output but the last
 * @param weights for each permutation, how much the input counts; null only in stores of format 2
 */
@StoredAs("PermutedScores")
public record PermutedScores(int first, int[] rows, double[] steps, int[][] margins, double @Nullable [] weights) {
    /** The most that is stored in two bytes. */
    private static final int LARGEST = 8191;

    /** To be filled in. */
    public static PermutedScores empty(PermutationPlan.Range range, int[] rows) {
        int count = range.last() - range.first() + 1;
        return new PermutedScores(range.first(), rows, new double[count], new int[count][0], new double[count]);
    }

    /** @param scores outputs by rows, which count so many times */
    public void set(int index, double[][] scores, double weight) {
        int last = scores.length - 1;
        double largest = Double.MIN_NORMAL;
        for (int output = 0; output < last; output++) {
            for (int i = 0; i < rows.length; i++) {
                largest = Math.max(largest, Math.abs(scores[output][i] - scores[last][i]));
            }
        }
        int[] own = new int[rows.length * last];
        for (int output = 0; output < last; output++) {
            for (int i = 0; i < rows.length; i++) {
                double exact = scores[output][i] - scores[last][i];
                // Away from zero, so that no margin loses its sign.
                own[output * rows.length + i] =
                        (int) (Math.signum(exact) * Math.max(1, Math.rint(Math.abs(exact) / largest * LARGEST)));
            }
        }
        margins[index] = own;
        steps[index] = largest / LARGEST * weight;
        Objects.requireNonNull(weights)[index] = weight;
    }

    /**
     * The error of all these inputs and folds together.
     *
     * @param from the first of the targets to give it for; the true one is 0
     */
    public static double[] errors(List<PermutedScores> parts, List<Target> targets, Target.Pooling pooling, int from) {
        int[] tested = parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.rows))
                .distinct()
                .sorted()
                .toArray();
        BadInputException.require(
                tested.length > 0,
                "The route does not permute the headline method. Name in validate.headline one that it compares, or set validate.permute: all.");
        int[] placeOf = new int[pooling.ownerOf().length];
        IntStream.range(0, tested.length).forEach(place -> placeOf[tested[place]] = place);
        double[] errors = new double[targets.size() - from];
        Parallel.forEach(errors.length, index -> {
            Target target = targets.get(index + from);
            double[][] sums = new double[target.outputs()][tested.length];
            double[] totals = new double[tested.length];
            parts.forEach(part -> part.addTo(sums, totals, placeOf, index + from));
            for (double[] output : sums) {
                for (int place = 0; place < totals.length; place++) {
                    output[place] /= totals[place];
                }
            }
            errors[index] = target.error(tested, sums, pooling);
        });
        return errors;
    }

    private void addTo(double[][] sums, double[] totals, int[] placeOf, int permutation) {
        int index = permutation - first;
        if (index < 0 || index >= steps.length) {
            return;
        }
        double weight = Objects.requireNonNull(weights)[index];
        for (int i = 0; i < rows.length; i++) {
            totals[placeOf[rows[i]]] += weight;
            for (int output = 0; output + 1 < sums.length; output++) {
                sums[output][placeOf[rows[i]]] += steps[index] * margins[index][output * rows.length + i];
            }
        }
    }
}
