package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.base.Headline;
import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Diagnostic;
import org.icaflow.science.validate.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How well one method did under one protocol.
 * @param error the balanced error, or in a regression one less the correlation
 * @param pValue NaN without permutations
 * @param permutedErrors that error under each permutation
 * @param byVote each recording counts once, for its commonest prediction; each event, in a study by events
 * @param bySubject the segments of each subject
 * @param auc the area under the ROC curve; null in stores of format 1
 * @param byPerson each person counts once, for their commonest prediction; null unless each has one class
 * @param regression null for classes
 * @param diagnostics for each class, by person where each has one class; null in a regression and in older stores
 */
@StoredAs("Performance")
public record Performance(
        @StoredAs("balancedError") Interval error,
        double pValue,
        @StoredAs("dealtErrors") double[] permutedErrors,
        Confusion bySegment,
        Confusion byVote,
        List<Confusion> bySubject,
        @Nullable Double auc,
        @Nullable Confusion byPerson,
        Headline.@Nullable Regression regression,
        @Nullable List<Diagnostic> diagnostics) {
    /** The error of guessing. */
    public double chance() {
        return regression == null ? bySegment.chance() : 1;
    }
    /** For a diagnosis, that of one decision for each person; else the mean of the people's own. */
    public double personBalancedError() {
        return byPerson != null ? byPerson.balancedError() : Confusion.meanBalancedError(bySubject);
    }

    /** The mean of the tested subjects' own errors, so that each counts alike. */
    public double subjectError() {
        return bySubject.stream()
                .filter(subject -> subject.total() > 0)
                .mapToDouble(Confusion::error)
                .average()
                .orElse(Double.NaN);
    }
}
