package org.icaflow.science.classify;

/** Where ridge gets its penalty from. */
public enum Penalty {
    /** The best of ten for left-out training groups. Features are z-scored and clipped, unless they share a scale. */
    CROSS_VALIDATED,
    /** From the eigenvalues of the training rows' Gram matrix, without labels. */
    SPECTRAL
}
