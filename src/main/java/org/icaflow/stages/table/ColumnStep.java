package org.icaflow.stages.table;

/** Changes the columns, of training and test rows alike. */
public interface ColumnStep extends Step {
    FeatureView apply(FeatureView table);

    /** For a table of other people than the step was made from. */
    default FeatureView applyToNewPeople(FeatureView table) {
        return apply(table);
    }
}
