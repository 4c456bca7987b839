package org.icaflow.science.decode;

import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Logarithm;
import org.icaflow.science.numeric.Matrix;

/**
 * Maps covariance matrices to vectors whose distances are the Riemannian ones near a reference point (Barachant et al.,
 * 2012): the upper triangle of log(W C W), with the entries off the diagonal times the root of 2.
 *
 * @param whitening W, the inverse root of the reference point
 */
@StoredAs("TangentSpace")
public record TangentSpace(Matrix whitening) {
    /** At the log-Euclidean mean, given the mean of the matrices' logarithms. */
    public static TangentSpace atMeanOf(Matrix meanLogarithm) {
        return new TangentSpace(Eigen.of(meanLogarithm).map(value -> StrictMath.exp(-value / 2)));
    }

    public double[] vector(Matrix covariance) {
        return Logarithm.exact(whitening.times(covariance).times(whitening)).upperTriangle(Math.sqrt(2));
    }
}
