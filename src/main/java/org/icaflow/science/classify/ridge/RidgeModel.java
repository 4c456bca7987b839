package org.icaflow.science.classify.ridge;

import java.io.Serializable;
import java.util.Arrays;
import org.icaflow.science.classify.LeftOutCorrelation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** A fitted ridge classifier. */
public final class RidgeModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final RidgeScaling scaling;
    private final double[][] weights;
    private final LeftOutCorrelation worth;
    private final double penalty;
    private final double[][] leftOut;

    /** @param weights classes by scaled columns */
    RidgeModel(RidgeScaling scaling, double[][] weights, LeftOutCorrelation worth, double penalty, double[][] leftOut) {
        this.scaling = scaling;
        this.weights = weights;
        this.worth = worth;
        this.penalty = penalty;
        this.leftOut = leftOut;
    }

    /** For each class, as {@link LeftOutCorrelation#scaled} gives them. */
    public double[] scores(double[] row) {
        double[] scaled = scaling.of(row);
        return worth.scaled(Arrays.stream(weights)
                .mapToDouble(own -> Vectors.dot(own, scaled))
                .toArray());
    }

    /** Training rows by classes: the scores of a fit without each row's group. */
    public Matrix leftOut() {
        return Matrix.of(leftOut);
    }

    public LeftOutCorrelation worth() {
        return worth;
    }

    /** For each training row. */
    public double penalty() {
        return penalty;
    }
}
