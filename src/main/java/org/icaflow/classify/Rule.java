package org.icaflow.classify;

/** The classifiers of our own. */
public enum Rule {
    LINEAR,
    QUADRATIC,
    NAIVE_BAYES
}
