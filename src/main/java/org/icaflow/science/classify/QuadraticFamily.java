package org.icaflow.science.classify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Vectors;

/** The Gaussian Bayes rule with a covariance for each class. */
final class QuadraticFamily implements GaussianFit.Family {
    private record Density(int label, double[] mean, Cholesky factor, double offset) implements Serializable {}

    /** Only classes with training rows have a density. */
    private record Densities(int classCount, List<Density> densities) implements Discriminant {
        @Override
        public double[] scores(double[] row) {
            double[] scores = new double[classCount];
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
            for (Density density : densities) {
                double[] white = density.factor.whiten(Vectors.minus(row, density.mean));
                scores[density.label] = density.offset - Vectors.dot(white, white) / 2;
            }
            return scores;
        }
    }

    private final ClassMoments moments;
    private final int[] labels;
    private final List<Covariance> covariances = new ArrayList<>();
    private boolean borrowed;

    QuadraticFamily(ClassMoments moments) {
        this.moments = moments;
        labels = IntStream.range(0, moments.sizes().length)
                .filter(label -> moments.sizes()[label] > 0)
                .toArray();
        for (int label : labels) {
            Covariance own = moments.ofClass(label);
            borrowed |= own.isZero();
            covariances.add(own.isZero() ? moments.pooled() : own);
        }
    }

    @Override
    public GaussianFit at(double amount) {
        List<Density> densities = new ArrayList<>();
        double most = amount;
        for (int i = 0; i < labels.length; i++) {
            int label = labels[i];
            Covariance.Shrunk shrunk = covariances.get(i).shrunk(amount);
            double offset =
                    StrictMath.log(moments.priors()[label]) - shrunk.factor().logDeterminant() / 2;
            densities.add(new Density(label, moments.means()[label], shrunk.factor(), offset));
            most = Math.max(most, shrunk.amount());
        }
        List<String> warnings = new ArrayList<>(GaussianFit.warnIfMended("quadratic", amount, most));
        if (borrowed) {
            warnings.add("quadratic: a class has one training row, or rows that are all alike, so it was given the"
                    + " covariance of all classes. Add data for that class, or use linear.");
        }
        return new GaussianFit(new Densities(moments.sizes().length, List.copyOf(densities)), most, warnings);
    }
}
