package org.icaflow.comparison;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.base.StoredAs;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Vectors;
import org.icaflow.validate.Decisions;

/**
 * One input's say in the input {@code combined}.
 *
 * @param correlation of its scores with the classes, for left-out training groups
 * @param weighted the rows by classes, scaled to unit size and weighted by the square of that
 */
@StoredAs("Evidence")
public record Evidence(double correlation, int[] rows, Matrix weighted) {
    /** Of one input over several folds. */
    public static Evidence joined(List<Evidence> folds) {
        Decisions all = summed(folds);
        return new Evidence(
                folds.stream().mapToDouble(Evidence::correlation).average().orElse(0), all.rows(), all.scores());
    }

    /** For the rows that any of them has, in rising order. */
    public static Decisions summed(List<Evidence> inputs) {
        int classes = inputs.get(0).weighted.columns();
        Map<Integer, double[]> sums = new TreeMap<>();
        for (Evidence input : inputs) {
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
