package org.icaflow.analysis.decoding.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.SearchState;
import org.icaflow.science.select.Searches;
import org.icaflow.science.select.Selected;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.SubjectShare;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** Searches for the best set of columns. */
public final class SelectStage extends StageOnTable<SelectStage.Settings, KeptColumns> implements Narrator {
    private static final double MANY_SUBSETS = 1e12;

    record Settings(Selection select, @Nullable Protocol neighbours) {}

    public SelectStage() {
        super("select", 2, KeptColumns.class, TrainingSet.needs());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Selection selection = scope.get(Selection.class);
        return selection.search() == Search.NONE ? null : new Settings(selection, TrainingSet.neighbourGroups(scope));
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        Selection selection = scope.get(Selection.class);
        if (selection.criterion() == Criterion.NEAREST_NEIGHBOUR) {
            return TrainingSet.forecastOfPairs(scope, "Selection by nearest-neighbour", "criterion: inter-intra");
        }
        int candidates = Math.min(
                scope.get(Pipeline.class).preselect().keep(),
                scope.get(StudyCounts.class).columns());
        Integer size = selection.size().count();
        boolean vast = selection.search() == Search.BRANCH_AND_BOUND
                && size != null
                && size < candidates
                && CombinatoricsUtils.binomialCoefficientLog(candidates, size) > Math.log(MANY_SUBSETS);
        return vast
                ? Optional.of(
                        "Branch-and-bound for " + size + " of " + candidates + " features may take very long. It shows "
                                + "its progress, and can be stopped and resumed; a lower size or preselect.keep is quicker.")
                : Optional.empty();
    }

    @Override
    public KeptColumns compute(Settings settings, Inputs inputs) {

        TrainingSet learning = TrainingSet.of(inputs);
        Training training = learning.training(settings.neighbours());
        Selected selected = Searches.run(training, settings.select(), inputs.checkpoints(SearchState.class));
        selected.warnings().forEach(inputs::warn);
        int[] subjects = learning.subjects();
        double[] shares = Arrays.stream(selected.columns())
                .mapToDouble(column -> SubjectShare.of(training.columns().column(column), training.classes(), subjects))
                .toArray();
        return new KeptColumns(
                selected, learning.table().keeping(selected.columns()).names(), shares);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<String> searches = units.stream()
                .map(unit -> describe(unit.scope().get(Selection.class)))
                .distinct()
                .toList();
        methods.say("Features were selected " + methods.cite(Citation.PATTERN_RECOGNITION) + " by "
                + Prose.list(searches) + ".");
    }

    private static String describe(Selection selection) {
        Integer size = selection.size().count();
        return Words.of(selection.search()) + " search on "
                + (selection.criterion() == Criterion.INTER_INTRA
                        ? "the inter-intra distance"
                        : "nearest-neighbour accuracy")
                + " (" + (size == null ? "the best size" : Words.count(size, "feature")) + ")";
    }
}
