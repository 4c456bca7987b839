package org.icaflow.analysis.decoding;

import java.util.Optional;
import org.icaflow.base.Bulky;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Votes;
import org.jspecify.annotations.Nullable;

/**
 * What one classifier made of one fit's test rows.
 *
 * @param rows the test rows; empty in permutations and inner folds, where the votes are enough
 * @param predicted the class of each of those
 * @param scores those rows by classes; the higher, the likelier. Null where the rows are left out.
 * @param evidence null unless the input {@code combined} will read it
 * @param permuted null unless this is a part of the headline, and only that is permuted
 * @param borrowed whether the model started from one of other people
 */
@StoredAs("Predictions")
public record Predictions(
        Method method,
        Fit fit,
        Votes votes,
        int[] rows,
        int[] predicted,
        double shrinkage,
        @Nullable Matrix scores,
        @Nullable InputScores evidence,
        @Nullable PermutedScores permuted,
        @Nullable Boolean borrowed)
        implements Bulky {
    /** Only the permutations' scores amount to anything. */
    @Override
    public long bytes() {
        return permuted == null ? 0 : (long) Integer.BYTES * permuted.margins().length * permuted.margins()[0].length;
    }

    /** @param byRow whether to keep more than the votes. A regression has no votes, and always keeps more. */
    public static Predictions of(
            Method method, Fit fit, RowOrigins layout, Labels labels, int[] rows, Matrix scores, boolean byRow) {
        int[] predicted = labels.target().decide(rows, scores).predicted();
        Votes votes = Votes.of(layout, labels.classes().size(), rows, predicted);
        return byRow || labels.numbers() != null
                ? new Predictions(method, fit, votes, rows, predicted, 0, scores, null, null, null)
                : new Predictions(method, fit, votes, new int[0], new int[0], 0, null, null, null, null);
    }

    /** Of a final fit, which tests nothing. */
    public static Predictions none(Method method, Fit fit) {
        return new Predictions(
                method, fit, new Votes(0, new int[0]), new int[0], new int[0], 0, null, null, null, null);
    }

    public Predictions with(
            double chosenShrinkage,
            @Nullable InputScores forCombining,
            @Nullable PermutedScores ofPermutations,
            boolean hasBorrowed) {
        return new Predictions(
                method,
                fit,
                votes,
                rows,
                predicted,
                chosenShrinkage,
                scores,
                forCombining,
                ofPermutations,
                hasBorrowed);
    }

    public boolean hasBorrowed() {
        return Boolean.TRUE.equals(borrowed);
    }

    public Optional<Decisions> decisions() {
        return Optional.ofNullable(scores).map(own -> new Decisions(rows, predicted, own));
    }
}
