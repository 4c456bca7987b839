package org.icaflow.science.ica;

import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * An algorithm's answer.
 *
 * @param weights components by white rows; each row has unit length, so each component has unit variance
 * @param interference of component l in component k, as a ratio of powers, where the algorithm predicts it (EFICA);
 *     otherwise empty
 */
@StoredAs("Separation")
public record Separation(Matrix weights, int iterations, boolean converged, Matrix interference) {
    public Separation(Matrix weights, int iterations, boolean converged) {
        this(weights, iterations, converged, Matrix.zeros(0, 0));
    }
}
