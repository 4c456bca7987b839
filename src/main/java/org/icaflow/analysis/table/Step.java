package org.icaflow.analysis.table;

/**
 * An artifact that changes the study's table. A stage sees the table after all the steps before it, in the route's
 * order, and that is why stages can be dropped from a route or moved in it.
 */
public interface Step {
    /** Whether it was fitted on labels, so that a permutation has to fit it again. */
    default boolean sawLabels() {
        return false;
    }
}
