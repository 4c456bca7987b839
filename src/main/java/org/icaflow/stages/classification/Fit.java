package org.icaflow.stages.classification;

import org.icaflow.validate.Folds;
import org.icaflow.validate.Protocol;

/**
 * One set of training rows, on which everything up to the classifier is fitted.
 *
 * @param fold the fold that is held out, from 0, or {@link #ALL_ROWS}
 * @param inner the inner fold that is held out too, or {@link Folds#OUTER}
 */
public record Fit(Protocol protocol, int fold, int inner) {
    public static final int ALL_ROWS = -1;

    /** The fit on all the data, which {@code predict} applies. It is made as a fold of the protocol would be. */
    public record Final() {}

    static Fit onAllRows(Protocol protocol) {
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
