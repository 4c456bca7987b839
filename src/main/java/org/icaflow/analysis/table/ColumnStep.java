package org.icaflow.analysis.table;

/** Changes the columns, of training and test rows alike. */
public interface ColumnStep extends Step {
    FeatureView apply(FeatureView table);

    /** Whether it works out all its columns at once, so that the units after it had better share them. */
    default boolean isCostly() {
        return false;
    }

    /** For a table of other people than the step was made from. */
    default FeatureView applyToNewPeople(FeatureView table) {
        return apply(table);
    }

    /**
     * For more recordings of a study's only person.
     *
     * @param study the study's table as this step saw it
     */
    default FeatureView applyToSamePerson(FeatureView study, FeatureView table) {
        return applyToNewPeople(table);
    }
}
