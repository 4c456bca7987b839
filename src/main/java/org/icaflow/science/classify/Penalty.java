package org.icaflow.science.classify;

/** Where ridge gets its penalty from. */
public enum Penalty {
    /** The best of ten for left-out training groups. Features are z-scored and clipped, unless they share a scale. */
    CROSS_VALIDATED,
    /** From the eigenvalues of the training rows' Gram matrix, without labels. */
    SPECTRAL;

    /** Of an input's left-out correlation, for its weight. The higher one keeps a poor input from diluting a good one. */
    public int power() {
        return this == SPECTRAL ? 4 : 2;
    }
}
