package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.base.Headline;
import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Diagnostic;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/**
 * Every method's votes over all folds, for one protocol and one permutation of the labels.
 *
 * @param nested the votes of whichever method each fold's inner folds chose; null unless validation is nested
 * @param nestedChoices that method, for each fold
 */
@StoredAs("Scores")
public record Scores(
        List<Method> methods, List<Scored> scored, @Nullable Scored nested, List<Method> nestedChoices) {
    /** @param error the balanced error, or in a regression one less the correlation */
    @StoredAs("Scored")
    public record Scored(
            Votes votes,
            @StoredAs("balancedError") double error,
            @Nullable ByScores byScores) {}

    /**
     * What only the scores of single rows can say, and so is known for the true labels alone.
     *
     * @param byVote each trial counts once
     * @param byPerson each person counts once; null unless each has one class
     * @param regressed null for classes
     * @param diagnostics for each class, by person where each has one class
     */
    @StoredAs("ByScores")
    public record ByScores(
            double auc,
            Confusion byVote,
            @Nullable Confusion byPerson,
            @Nullable Regressed regressed,
            @Nullable List<Diagnostic> diagnostics) {}

    /** @param error one less the correlation */
    @StoredAs("Regressed")
    public record Regressed(Interval error, Headline.Regression figures) {}
}
