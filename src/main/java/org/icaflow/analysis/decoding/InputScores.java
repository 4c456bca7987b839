package org.icaflow.analysis.decoding;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Decisions;

/**
 * One input's say in the input {@code combined}.
 *
 * @param correlation of its scores with the classes, for left-out training groups
 * @param weighted the rows by classes, scaled to unit size and weighted by the square of that
 */
@StoredAs("Evidence")
public record InputScores(double correlation, int[] rows, Matrix weighted) {
    /** Of one input over several folds. */
    public static InputScores joined(List<InputScores> folds) {
        Decisions all = summed(folds);
        return new InputScores(
                folds.stream().mapToDouble(InputScores::correlation).average().orElse(0), all.rows(), all.scores());
    }

    /** For the rows that any of them has, in rising order. */
    public static Decisions summed(List<InputScores> inputs) {
        int classes = inputs.get(0).weighted.columns();
        Map<Integer, double[]> sums = new TreeMap<>();
        for (InputScores input : inputs) {
            for (int i = 0; i < input.rows.length; i++) {
                Vectors.addScaled(
                        sums.computeIfAbsent(input.rows[i], row -> new double[classes]), 1, input.weighted.row(i), 0);
            }
        }
        return Decisions.byHighest(
                sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
                new Matrix(sums.size(), classes, sums.values().toArray(double[][]::new)));
    }
}
