package org.icaflow.science.classify;

import java.util.List;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * What a fitted model made of a split's test rows.
 *
 * @param byOutput outputs by test rows; of classes, the highest is the prediction
 * @param leftOut null unless the estimator knows it without fitting again. The scores are then on its scale.
 * @param shrinkage as asked, as chosen, or as much as repaired a singular covariance; 0 where there is none
 */
public record Tested(double[][] byOutput, @Nullable LeftOut leftOut, double shrinkage, List<String> warnings) {
    /** How much its scores count in the input {@code combined}. */
    public double weight() {
        return leftOut == null ? 1 : leftOut.weight();
    }

    /** Test rows by outputs. */
    public Matrix scores() {
        return Matrix.of(byOutput).transpose();
    }
}
