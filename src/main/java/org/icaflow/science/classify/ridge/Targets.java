package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/**
 * The targets of ridge regression for one labelling: for each class, its indicator over its share, less one. Weighted
 * by the shares they sum to zero, so the last class that has rows is not fitted but follows from the others.
 */
final class Targets {
    private final int[] classes;
    private final double[] shares;
    private final int[] present;

    Targets(int[] classes, int classCount, double[] weights) {
        this.classes = classes;
        shares = new double[classCount];
        for (int row = 0; row < classes.length; row++) {
            shares[classes[row]] += weights[row] / classes.length;
        }
        present = Indices.where(classCount, label -> shares[label] > 0);
    }

    int[] classes() {
        return classes;
    }

    /** One of the fitted targets, of which there is one fewer than there are classes. */
    double value(int target, int row) {
        if (target + 1 >= present.length) {
            return 0;
        }
        return (classes[row] == present[target] ? 1 / shares[present[target]] : 0) - 1;
    }

    /** From anything that is linear in the fitted targets, the same for each class. */
    double[][] byClass(IntFunction<double[]> ofTarget) {
        double[][] byClass = new double[shares.length][];
        double[] last = new double[ofTarget.apply(0).length];
        Arrays.fill(byClass, last);
        int lastLabel = present[present.length - 1];
        for (int target = 0; target + 1 < present.length; target++) {
            byClass[present[target]] = ofTarget.apply(target);
            Vectors.addScaled(last, -shares[present[target]] / shares[lastLabel], byClass[present[target]], 0);
        }
        return byClass;
    }
}
