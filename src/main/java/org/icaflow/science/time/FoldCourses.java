package org.icaflow.science.time;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/** What the models of one fold made of its test trials, for each person whose trials there differ in the target. */
@StoredAs("FoldCourses")
public record FoldCourses(List<Scored> scored) {
    /** The owner of the scores where each person has one value of the target, so that people are compared. */
    public static final int EVERYONE = -1;

    /**
     * @param firstTarget the number of the first course's permutation; 0 stands for the true labels
     * @param courses targets by times; NaN for a permutation that leaves the trials alike
     * @param generalisation training times by test times; empty unless it was asked for
     * @param patterns for each contrast and time, a row of channels; empty for permutations
     */
    @StoredAs("ScoredCourses")
    public record Scored(int owner, int firstTarget, Matrix courses, Matrix generalisation, Matrix patterns) {}
}
