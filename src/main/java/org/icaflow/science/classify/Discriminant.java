package org.icaflow.science.classify;

import java.io.Serializable;

/** A fitted Bayes rule. Weka copies and saves classifiers by serialising them. */
interface Discriminant extends Serializable {
    /** For each class, the logarithm of its prior times its density, give or take a term common to all classes. */
    double[] scores(double[] row);
}
