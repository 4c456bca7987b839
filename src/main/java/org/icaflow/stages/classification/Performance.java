package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.validate.Confusion;
import org.icaflow.validate.Interval;

/**
 * How well one method did under one protocol.
 *
 * @param pValue NaN without permutations
 * @param dealtErrors the balanced error under each permutation
 * @param byVote each recording counts once, for its commonest prediction; each event, in a study by events
 * @param bySubject the segments of each subject
 */
public record Performance(
        Interval balancedError,
        double pValue,
        double[] dealtErrors,
        Confusion bySegment,
        Confusion byVote,
        List<Confusion> bySubject) {

    /** The mean of the tested subjects' own errors, so that each counts alike. */
    public double subjectError() {
        return bySubject.stream()
                .filter(subject -> subject.total() > 0)
                .mapToDouble(Confusion::error)
                .average()
                .orElse(Double.NaN);
    }
}
