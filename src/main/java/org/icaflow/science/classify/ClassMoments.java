package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Vectors;

/**
 * What a Gaussian rule needs to know of its training rows.
 *
 * @param means classes by columns; zeros for a class with no rows
 */
record ClassMoments(Examples examples, int[] sizes, double[] priors, double[][] means) {
    static ClassMoments of(Examples examples, Priors priors) {
        int[] sizes = examples.classSizes();
        double[][] means = new double[sizes.length][];
        Arrays.setAll(means, label -> mean(examples, label));
        return new ClassMoments(examples, sizes, priors.of(sizes), means);
    }

    /** The prior-weighted sum of the class covariances. */
    Covariance pooled() {
        return weighted(priors);
    }

    Covariance ofClass(int label) {
        double[] weights = new double[sizes.length];
        weights[label] = 1;
        return weighted(weights);
    }

    private Covariance weighted(double[] classWeights) {
        int[] classes = examples.classes();
        int[] rows = IntStream.range(0, classes.length)
                .filter(row -> classWeights[classes[row]] > 0 && sizes[classes[row]] > 1)
                .toArray();
        double[][] residuals = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            int label = classes[rows[i]];
            double weight = Math.sqrt(classWeights[label] / (sizes[label] - 1));
            residuals[i] = Vectors.scaled(Vectors.minus(examples.values().row(rows[i]), means[label]), weight);
        }
        return new Covariance(residuals, examples.values().columns());
    }

    /** Summed about the class's first row, so that a constant column is its own mean exactly. */
    private static double[] mean(Examples examples, int label) {
        int[] classes = examples.classes();
        int[] rows = IntStream.range(0, classes.length)
                .filter(row -> classes[row] == label)
                .toArray();
        double[] mean = new double[examples.values().columns()];
        if (rows.length > 0) {
            double[] origin = examples.values().row(rows[0]);
            for (int row : rows) {
                Vectors.addScaled(
                        mean, 1.0 / rows.length, Vectors.minus(examples.values().row(row), origin), 0);
            }
            Vectors.addScaled(mean, 1, origin, 0);
        }
        return mean;
    }
}
