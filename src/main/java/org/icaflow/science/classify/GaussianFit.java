package org.icaflow.science.classify;

import java.util.List;
import java.util.Locale;

/**
 * A Gaussian rule at one amount of shrinkage.
 *
 * @param shrinkage the most that any of its covariances got
 */
record GaussianFit(Discriminant discriminant, double shrinkage, List<String> warnings) {
    /** A rule whose moments are known, to be fitted at one amount or at many. */
    interface Family {
        GaussianFit at(double amount);

        /** The rule to as many digits as comparing amounts takes. */
        default Discriminant trial(double amount) {
            return at(amount).discriminant();
        }
    }

    static List<String> warnIfMended(String rule, double asked, double used) {
        if (used == asked) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "%s: a covariance is singular, and was shrunk by %.0e to repair it. A feature is constant or depends on"
                        + " others, or there are too few rows. Set shrink, or select fewer features.",
                rule,
                used));
    }
}
