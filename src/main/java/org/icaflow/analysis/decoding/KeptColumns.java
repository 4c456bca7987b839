package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.StoredAs;
import org.icaflow.science.select.Selected;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a selection keeps.
 *
 * @param selected null only in older stores, for a selection that kept all columns
 * @param subjectShares for each named column, on the training rows
 */
@StoredAs("Chosen")
public record KeptColumns(@Nullable Selected selected, List<String> names, double[] subjectShares)
        implements ColumnStep {
    @Override
    public boolean sawLabels() {
        return selected != null;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        return selected == null ? table : table.keeping(selected.columns());
    }
}
