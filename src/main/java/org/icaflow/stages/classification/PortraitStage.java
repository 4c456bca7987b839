package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Matrix;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.stages.table.FeatureView;
import org.icaflow.stages.table.NoSettings;
import org.icaflow.stages.table.Tables;
import org.jspecify.annotations.Nullable;

/** Keeps what the report shows of the final fit's columns, so that writing it need not load the whole table. */
public final class PortraitStage extends Stage<NoSettings, PortraitStage.Portrait> {
    /** @param values the selected columns by all rows */
    public record Portrait(List<String> names, Matrix values) {}

    public PortraitStage() {
        super("portrait", 1, Portrait.class, Learning.needs(Need.last(Chosen.class)));
    }

    @Override
    public @Nullable NoSettings settings(Scope scope) {
        boolean shown = scope.find(Fit.Final.class).isPresent()
                && scope.get(Selection.class).search() != Search.NONE;
        return shown ? new NoSettings() : null;
    }

    @Override
    public Portrait compute(NoSettings settings, Inputs inputs) {
        FeatureView table = Tables.view(inputs);
        return new Portrait(table.names(), table.columns().toMatrix());
    }
}
