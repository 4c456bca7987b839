package org.icaflow.science.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Logarithm;
import org.icaflow.science.numeric.Matrix;

/**
 * xDAWN covariances in the tangent space (Rivet et al., 2009; Barachant and Congedo, 2014). Each epoch is filtered and
 * stacked under the classes' filtered mean responses, so its covariance holds its likeness to each of them.
 *
 * @param filters two for each class, by channels
 * @param responses each filter's output for its own class's mean epoch
 */
@StoredAs("Xdawn")
public record Xdawn(Matrix filters, Matrix responses, TangentSpace space) {
    private static final int FILTERS_A_CLASS = 2;
    private static final double SHRINKAGE_OF_NOISE = 1e-3;
    private static final double SHRINKAGE = 0.01;

    /** @param epochs each is channels by samples */
    public static Xdawn fit(List<Matrix> epochs, int[] classes) {
        Matrix noise = Covariances.mean(
                epochs.size(), epoch -> Covariances.of(epochs.get(epoch), SHRINKAGE_OF_NOISE), epoch -> 1);
        List<double[]> filters = new ArrayList<>();
        List<double[]> responses = new ArrayList<>();
        for (int[] own : Indices.members(classes)) {
            if (own.length > 0) {
                Matrix mean = Covariances.mean(own.length, epoch -> epochs.get(own[epoch]), epoch -> 1);
                Matrix best = SpatialFilters.of(mean.times(mean.transpose()), noise, FILTERS_A_CLASS, power -> power);
                filters.addAll(Arrays.asList(best.values()));
                responses.addAll(Arrays.asList(best.times(mean).values()));
            }
        }
        Matrix allFilters = Matrix.of(filters.toArray(double[][]::new));
        Matrix allResponses = Matrix.of(responses.toArray(double[][]::new));
        Matrix meanLogarithm = Covariances.mean(
                epochs.size(),
                epoch -> Logarithm.exact(covariance(allFilters, allResponses, epochs.get(epoch))),
                epoch -> 1);
        return new Xdawn(allFilters, allResponses, TangentSpace.atMeanOf(meanLogarithm));
    }

    public double[] vector(Matrix epoch) {
        return space.vector(covariance(filters, responses, epoch));
    }

    public int length() {
        return Covariances.entries(2 * filters.rows());
    }

    private static Matrix covariance(Matrix filters, Matrix responses, Matrix epoch) {
        return Covariances.of(
                Matrix.of(Stream.concat(
                                Arrays.stream(responses.values()),
                                Arrays.stream(filters.times(epoch).values()))
                        .toArray(double[][]::new)),
                SHRINKAGE);
    }
}
