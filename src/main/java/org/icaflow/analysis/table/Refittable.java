package org.icaflow.analysis.table;

/** A step whose filters are fitted to the classes, and that can be fitted again in inner folds. */
public interface Refittable extends ColumnStep {
    /** False in stores of format 2, whose models weighed their inputs without that. */
    boolean isRefitted();

    ColumnStep fittedTo(FeatureView table, int[] rows, int[] classes);

    @Override
    default boolean isCostly() {
        return true;
    }

    @Override
    default boolean sawLabels() {
        return true;
    }
}
