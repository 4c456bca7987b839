package org.icaflow.analysis.table;

/** Changes the columns, of training and test rows alike. */
public interface ColumnStep extends Step {
    FeatureView apply(FeatureView table);

    /** For rows that the step has never seen. */
    default FeatureView applyToNew(FeatureView table) {
        return apply(table);
    }

    /** Whether it works out all its columns at once, so that the units after it had better share them. */
    default boolean isCostly() {
        return false;
    }

    /** Whether it was fitted on one fold's training rows, so that it is no use for another model's. */
    default boolean isOfOneFold() {
        return true;
    }

    /** Whether it holds something for each of the study's people, and so must be applied to all their rows at once. */
    default boolean needsAllRows() {
        return false;
    }

    /** Whether it is the same for everyone and turns matrices into features, which calibration then waits for. */
    default boolean precedesCalibration() {
        return false;
    }
}
