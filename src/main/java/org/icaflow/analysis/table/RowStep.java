package org.icaflow.analysis.table;

/** Takes rows out of the training rows. Test rows are never dropped. */
public interface RowStep extends Step {
    /** The rows that it takes out, in rising order. */
    int[] excluded();
}
