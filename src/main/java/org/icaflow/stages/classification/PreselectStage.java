package org.icaflow.stages.classification;

import java.util.Arrays;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Criterion;
import org.icaflow.select.PreselectSettings;
import org.icaflow.select.Preselection;
import org.icaflow.select.Ranking;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.stages.table.ColumnStep;
import org.icaflow.stages.table.FeatureView;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** Keeps the columns that are best alone. Selections with the same criterion share the unit. */
public final class PreselectStage extends Stage<PreselectStage.Settings, PreselectStage.Candidates> {
    record Settings(
            PreselectSettings preselect,
            Criterion criterion,
            @Nullable Protocol neighbours) {}

    record Candidates(Ranking ranking) implements ColumnStep {
        /** In the table's order, since that breaks the searches' ties. */
        @Override
        public FeatureView apply(FeatureView table) {
            return table.keeping(Arrays.stream(ranking.columns()).sorted().toArray());
        }
    }

    public PreselectStage() {
        super("preselect", 1, Candidates.class, Learning.needs());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Selection selection = scope.get(Selection.class);
        return selection.search() == Search.NONE
                ? null
                : new Settings(
                        scope.get(Pipeline.class).preselect(), selection.criterion(), Learning.neighbourGroups(scope));
    }

    @Override
    public Candidates compute(Settings settings, Inputs inputs) {
        Learning learning = Learning.of(inputs);
        return new Candidates(Preselection.rank(
                learning.training(settings.neighbours()),
                settings.criterion(),
                settings.preselect(),
                learning.subjects()));
    }
}
