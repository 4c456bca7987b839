package org.icaflow.science.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** Filters that raise one covariance against another: the generalised eigenvectors, each of unit power in the second. */
public final class SpatialFilters {
    private static final int CSP_FILTERS = 6;

    private SpatialFilters() {}

    /** Filters by channels, the best first, each with its largest weight positive. */
    static Matrix of(Matrix wanted, Matrix against, int count, DoubleUnaryOperator merit) {
        Matrix whitening = Covariances.inverseRoot(against);
        Eigen eigen = Eigen.of(whitening.times(wanted).times(whitening));
        Matrix filters = eigen.vectors()
                .rowsAt(Arrays.copyOf(eigen.ranked(merit), Math.min(count, wanted.rows())))
                .times(whitening);
        for (double[] filter : filters.values()) {
            Vectors.scale(filter, Math.copySign(1, filter[Vectors.indexOfLargestMagnitude(filter)]));
        }
        return filters;
    }

    /**
     * Common spatial patterns (Ramoser et al., 2000): the six filters whose power differs most between two classes.
     * With more classes, each gets six against the mean of the others.
     *
     * @param means the mean covariance of each class that has rows
     */
    public static Matrix commonSpatialPatterns(List<Matrix> means) {
        List<double[]> filters = new ArrayList<>();
        for (int label = 0; label < (means.size() == 2 ? 1 : means.size()); label++) {
            int own = label;
            Matrix both = Covariances.mean(
                    means.size(), means::get, other -> other == own ? Math.max(1, means.size() - 1) : 1);
            Arrays.stream(both.values()).forEach(row -> Vectors.scale(row, 2));
            filters.addAll(Arrays.asList(of(means.get(own), both, CSP_FILTERS, share -> Math.abs(share - 0.5))
                    .values()));
        }
        return Matrix.of(filters.toArray(double[][]::new));
    }

    /** The logarithm of the power that a filter lets through. */
    public static double logPower(double[] filter, Matrix covariance) {
        return StrictMath.log(Math.max(
                Double.MIN_NORMAL,
                Vectors.dot(filter, Matrix.of(filter).times(covariance).row(0))));
    }
}
