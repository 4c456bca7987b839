package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Parallel;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.table.ColumnStep;
import org.icaflow.stages.table.FeatureView;
import org.icaflow.stages.table.NoSettings;
import org.icaflow.stages.table.Step;
import org.icaflow.stages.table.Tables;
import org.icaflow.stages.table.ZScore;
import org.jspecify.annotations.Nullable;

/** Z-scores each column on the training rows. */
public final class StandardiseStage extends Stage<NoSettings, StandardiseStage.Scaling> {
    record Scaling(List<ZScore> columns) implements ColumnStep {
        @Override
        public FeatureView apply(FeatureView table) {
            return table.with(
                    table.names(),
                    index -> columns.get(index).of(table.columns().column(index)));
        }
    }

    public StandardiseStage() {
        super("standardise", 1, Scaling.class, Tables.needs(Step.class, Need.last(HoldOutStage.HeldOut.class)));
    }

    @Override
    public @Nullable NoSettings settings(Scope scope) {
        return scope.get(Pipeline.class).standardise() ? new NoSettings() : null;
    }

    @Override
    public Scaling compute(NoSettings settings, Inputs inputs) {
        Columns columns = Tables.view(inputs).columns();
        int[] rows = Tables.trainingRows(inputs);
        int[] order = columns.readingOrder();
        ZScore[] scores = new ZScore[order.length];
        Parallel.forEach(order.length, turn -> scores[order[turn]] = ZScore.of(columns.column(order[turn]), rows));
        return new Scaling(List.of(scores));
    }
}
