package org.icaflow.science.ica;

/** The ways to estimate how many components a signal holds. Only their names live here, so that settings can cite them. */
public enum OrderMethod {
    CLUSTERING,
    COLUMN_WISE,
    BLOCKS,
    DURBIN_WATSON,
    KNOWN_SOURCE,
    KMO,
    AMARI,
    PCA,
    MEAN_FIELD;

    /** Whether it needs a known source or mixing matrix besides the signal. */
    public boolean needsTruth() {
        return this == KNOWN_SOURCE || this == AMARI;
    }
}
