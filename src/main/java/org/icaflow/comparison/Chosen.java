package org.icaflow.comparison;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.select.Search;
import org.icaflow.select.Selected;
import org.icaflow.table.ColumnStep;
import org.icaflow.table.FeatureView;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a selection keeps.
 *
 * @param selected null under {@link Search#NONE}, which keeps them all and names none
 * @param subjectShares for each named column, on the training rows
 */
@StoredAs("Chosen")
public record Chosen(@Nullable Selected selected, List<String> names, double[] subjectShares) implements ColumnStep {
    @Override
    public boolean sawLabels() {
        return selected != null;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        return selected == null ? table : table.keeping(selected.columns());
    }
}
