package org.icaflow.science.ica.components;

import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * The ICA of one feature, with a component named after each electrode.
 *
 * @param unmixing electrodes by electrodes; row e, times the uncentred feature, is the component named after e
 * @param patterns row e is that component's scalp pattern
 * @param constant whether the feature never varies, so that it was skipped and both matrices are the identity
 */
@StoredAs("LinkedUnmixing")
public record LinkedUnmixing(
        Matrix unmixing,
        Matrix patterns,
        int rank,
        int iterations,
        boolean converged,
        boolean constant,
        boolean tooFewSamples) {}
