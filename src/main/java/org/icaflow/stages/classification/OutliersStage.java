package org.icaflow.stages.classification;

import java.util.Optional;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.OutlierSettings;
import org.icaflow.select.Outliers;
import org.icaflow.stages.table.RowStep;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** Drops the training rows that lie far from their class. */
public final class OutliersStage extends Stage<OutliersStage.Settings, OutliersStage.Dropped> {
    record Settings(OutlierSettings outliers) {}

    /** @param candidates how many training rows there were */
    public record Dropped(int[] excluded, int candidates) implements RowStep {}

    public OutliersStage() {
        super("outliers", 1, Dropped.class, Learning.needs());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        OutlierSettings outliers = scope.get(Pipeline.class).outliers();
        return outliers.enabled() ? new Settings(outliers) : null;
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        return Learning.forecastOfPairs(scope, "Outlier removal", "outliers: false");
    }

    @Override
    public Dropped compute(Settings settings, Inputs inputs) {
        Learning learning = Learning.of(inputs);
        int[] found = Outliers.find(
                learning.training(Protocol.PAPER), settings.outliers(), inputs.checkpoints(Outliers.State.class));
        return new Dropped(Indices.pick(learning.rows(), found), learning.rows().length);
    }
}
