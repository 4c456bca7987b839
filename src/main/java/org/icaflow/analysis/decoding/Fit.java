package org.icaflow.analysis.decoding;

import org.icaflow.base.ScopeValue;
import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Protocol;

/**
 * One set of training rows, on which everything up to the classifier is fitted.
 *
 * @param fold the fold that is held out, from 0, or {@link #ALL_ROWS}
 * @param inner the inner fold that is held out too, or {@link Folds#OUTER}
 */
@StoredAs("Fit")
public record Fit(Protocol protocol, int fold, int inner) implements ScopeValue {
    public static final int ALL_ROWS = -1;

    /** The fit on all the data, which {@code predict} applies. It is made as a fold of the protocol would be. */
    public record Final() implements ScopeValue {}

    /** Marks a final fit on the rows of one person alone. */
    public record OfPerson(int subject) implements ScopeValue {}

    public static Fit onAllRows(Protocol protocol) {
        return new Fit(protocol, ALL_ROWS, Folds.OUTER);
    }

    public boolean isInner() {
        return inner != Folds.OUTER;
    }

    /** As results spell it. */
    public String foldName() {
        return fold == ALL_ROWS ? "all" : Integer.toString(fold + 1);
    }
}
