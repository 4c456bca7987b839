package org.icaflow.analysis.table;

import org.icaflow.base.StoredAs;

/** Takes back the calibration for its branch of the route, which then shows what a new person gets without any. */
@StoredAs("Uncalibrated")
public record Uncalibrated() implements ColumnStep {
    @Override
    public FeatureView apply(FeatureView table) {
        return table;
    }
}
