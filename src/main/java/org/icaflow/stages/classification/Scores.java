package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.validate.Votes;
import org.jspecify.annotations.Nullable;

/**
 * Every method's votes over all folds, for one protocol and one deal of the labels.
 *
 * @param nested the votes of whichever method each fold's inner folds chose; null unless validation is nested
 * @param nestedChoices that method, for each fold
 */
record Scores(
        List<Method> methods, List<Scored> scored, @Nullable Scored nested, List<Method> nestedChoices) {
    record Scored(Votes votes, double balancedError) {}
}
