package org.icaflow.analysis.decoding.steps;

import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.PreselectSettings;
import org.icaflow.science.select.Preselection;
import org.icaflow.science.select.Ranking;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Protocol;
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
        super("preselect", 2, Candidates.class, TrainingSet.needs());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Selection selection = scope.get(Selection.class);
        return selection.search() == Search.NONE
                ? null
                : new Settings(
                        scope.get(Pipeline.class).preselect(),
                        selection.criterion(),
                        TrainingSet.neighbourGroups(scope));
    }

    @Override
    public Candidates compute(Settings settings, Inputs inputs) {
        TrainingSet learning = TrainingSet.of(inputs);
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
