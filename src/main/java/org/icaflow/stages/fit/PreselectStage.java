package org.icaflow.stages.fit;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.comparison.Learning;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.methods.Methods;
import org.icaflow.report.methods.Narrator;
import org.icaflow.select.Criterion;
import org.icaflow.select.PreselectSettings;
import org.icaflow.select.Preselection;
import org.icaflow.select.Ranking;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.table.ColumnStep;
import org.icaflow.table.FeatureView;
import org.icaflow.table.StageOnTable;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** Keeps the columns that are best alone. Selections with the same criterion share the unit. */
public final class PreselectStage extends StageOnTable<PreselectStage.Settings, PreselectStage.Candidates>
        implements Narrator {
    record Settings(
            PreselectSettings preselect,
            Criterion criterion,
            @Nullable Protocol neighbours) {}

    @StoredAs("Candidates")
    public record Candidates(Ranking ranking) implements ColumnStep {
        @Override
        public boolean sawLabels() {
            return true;
        }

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

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        PreselectSettings preselect = Narrator.pipeline(units).preselect();
        Double share = preselect.maxSubjectShare();
        methods.say("Up to " + Words.count(preselect.keep(), "feature")
                + " that scored best alone under the search's criterion were kept as candidates"
                + (share == null ? "" : ", barring those with a subject share above " + Words.number(share)) + ".");
    }
}
