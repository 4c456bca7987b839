package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Target;

/** A target as the vectors that least squares fits: one fewer than its outputs, each with a weighted mean of zero. */
sealed interface Coding {
    double value(int vector, int row);

    /** Outputs by rows, from the fitted vectors by rows. */
    double[][] outputs(double[][] fitted);

    /** @param weights with a mean of 1 */
    static Coding of(Target target, double[] weights) {
        if (target instanceof Target.Numbers numbers) {
            return new Deviations(numbers.values(), Descriptive.mean(numbers.values(), weights));
        }
        int[] classOf = ((Target.Classes) target).classOf();
        double[] shares = new double[target.outputs()];
        for (int row = 0; row < classOf.length; row++) {
            shares[classOf[row]] += weights[row] / classOf.length;
        }
        return new Indicators(classOf, shares);
    }

    /** For each class, its indicator over its share, less one. Weighted by the shares they sum to zero, which gives the last. */
    record Indicators(int[] classOf, double[] shares) implements Coding {
        @Override
        public double value(int vector, int row) {
            return shares[vector] == 0 ? 0 : classOf[row] == vector ? 1 / shares[vector] - 1 : -1;
        }

        @Override
        public double[][] outputs(double[][] fitted) {
            int last = fitted.length;
            double[][] outputs = Arrays.copyOf(fitted, last + 1);
            outputs[last] = new double[fitted[0].length];
            for (int label = 0; label < last && shares[last] > 0; label++) {
                Vectors.addScaled(outputs[last], -shares[label] / shares[last], fitted[label]);
            }
            return outputs;
        }
    }

    record Deviations(double[] values, double mean) implements Coding {
        @Override
        public double value(int vector, int row) {
            return values[row] - mean;
        }

        @Override
        public double[][] outputs(double[][] fitted) {
            double[][] outputs = {fitted[0].clone(), Vectors.filled(fitted[0].length, mean)};
            Vectors.addScaled(outputs[0], 1, outputs[1]);
            return outputs;
        }
    }
}
