package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/**
 * Every method's votes over all folds, for one protocol and one deal of the labels.
 *
 * @param nested the votes of whichever method each fold's inner folds chose; null unless validation is nested
 * @param nestedChoices that method, for each fold
 */
@StoredAs("Scores")
public record Scores(
        List<Method> methods, List<Scored> scored, @Nullable Scored nested, List<Method> nestedChoices) {
    @StoredAs("Scored")
    public record Scored(
            Votes votes, double balancedError, @Nullable ByScores byScores) {}

    /**
     * What only the scores of single rows can say, and so is known for the true labels alone.
     *
     * @param byVote each trial counts once
     * @param byPerson each person counts once; null unless each has one class
     */
    @StoredAs("ByScores")
    public record ByScores(
            double auc, Confusion byVote, @Nullable Confusion byPerson) {}
}
