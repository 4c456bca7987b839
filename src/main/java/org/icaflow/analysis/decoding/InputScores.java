package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.icaflow.base.StoredAs;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Target;
import org.jspecify.annotations.Nullable;

/**
 * One input's say in the input {@code combined}.
 *
 * @param correlation of its scores with the target, for left-out training groups
 * @param weighted the rows by outputs, scaled to unit size and weighted
 * @param say the weight; null only in stores of format 2
 */
@StoredAs("Evidence")
public record InputScores(
        double correlation,
        int[] rows,
        Matrix weighted,
        @Nullable Double say) {
    /** @param scores these rows by outputs, from all the splits */
    public static InputScores of(List<Tested> splits, int[] rows, Matrix scores) {
        double correlation = splits.stream()
                .mapToDouble(tested -> Objects.requireNonNull(tested.leftOut()).correlation())
                .average()
                .orElse(0);
        return of(
                correlation,
                splits.stream().mapToDouble(Tested::weight).average().orElse(1),
                rows,
                scores);
    }

    public static InputScores of(double correlation, double weight, int[] rows, Matrix scores) {
        return new InputScores(correlation, rows, scores.scaled(weight), weight);
    }

    public double weight() {
        return Objects.requireNonNull(say);
    }

    /** For the rows that any of them has, in rising order. */
    public static Decisions combined(List<InputScores> inputs, Target target) {
        int[] rows = inputs.stream()
                .flatMapToInt(input -> Arrays.stream(input.rows))
                .distinct()
                .sorted()
                .toArray();
        Matrix sums = Matrix.zeros(rows.length, target.outputs());
        double[] weights = new double[rows.length];
        for (InputScores input : inputs) {
            for (int i = 0; i < input.rows.length; i++) {
                int place = Arrays.binarySearch(rows, input.rows[i]);
                Vectors.addScaled(sums.row(place), 1, input.weighted.row(i));
                weights[place] += input.weight();
            }
        }
        Arrays.setAll(sums.values(), place -> target.combined(sums.row(place), weights[place]));
        return target.decide(rows, sums);
    }
}
