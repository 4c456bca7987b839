package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Vectors;

/** The Gaussian Bayes rule with one covariance for all classes. */
final class LinearFamily implements GaussianFit.Family {
    /** With more columns than this, iterating is quicker than factorising. */
    private static final int FEW_COLUMNS = 100;
    /** With less shrinkage than this, iterating takes as many steps as there are columns. */
    private static final double LITTLE_SHRINKAGE = 0.005;

    private static final double FINAL_TOLERANCE = 1e-12;
    private static final double TRIAL_TOLERANCE = 1e-5;

    /** Weights are classes by columns, and act on a row's difference from the origin. */
    private record Planes(double[] origin, double[][] weights, double[] offsets) implements Discriminant {
        @Override
        public double[] scores(double[] row) {
            double[] centred = Vectors.minus(row, origin);
            double[] scores = new double[offsets.length];
            Arrays.setAll(scores, label -> offsets[label] + Vectors.dot(weights[label], centred));
            return scores;
        }
    }

    private final double[] priors;
    private final Covariance covariance;
    /** The mean of the likeliest class, which thereby needs no weights. */
    private final double[] origin;
    /** Classes by columns: each mean less the origin. */
    private final double[][] gaps;

    private final List<Lanczos> solvers;

    LinearFamily(ClassMoments moments) {
        priors = moments.priors();
        covariance = moments.pooled();
        origin = moments.means()[Vectors.indexOfLargest(priors)];
        gaps = IntStream.range(0, priors.length)
                .mapToObj(label -> Vectors.minus(priors[label] > 0 ? moments.means()[label] : origin, origin))
                .toArray(double[][]::new);
        solvers = Arrays.stream(gaps).map(gap -> new Lanczos(covariance, gap)).toList();
    }

    @Override
    public GaussianFit at(double amount) {
        return fit(amount, FINAL_TOLERANCE);
    }

    @Override
    public Discriminant trial(double amount) {
        return fit(amount, TRIAL_TOLERANCE).discriminant();
    }

    private GaussianFit fit(double amount, double tolerance) {
        if (covariance.size() > FEW_COLUMNS && amount >= LITTLE_SHRINKAGE) {
            return new GaussianFit(planes(label -> solvers.get(label).solve(amount, tolerance)), amount, List.of());
        }
        Covariance.Shrunk shrunk = covariance.shrunk(amount);
        return new GaussianFit(
                planes(label -> shrunk.factor().solve(gaps[label])),
                shrunk.amount(),
                GaussianFit.warnIfMended("linear", amount, shrunk.amount()));
    }

    private Planes planes(IntFunction<double[]> weightsOfClass) {
        double[][] weights = new double[priors.length][];
        double[] offsets = new double[priors.length];
        Arrays.setAll(weights, weightsOfClass);
        Arrays.setAll(offsets, label -> StrictMath.log(priors[label]) - Vectors.dot(weights[label], gaps[label]) / 2);
        return new Planes(origin, weights, offsets);
    }
}
