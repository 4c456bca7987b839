package org.icaflow.stages.classification;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Criterion;
import org.icaflow.select.Search;
import org.icaflow.select.SearchState;
import org.icaflow.select.Searches;
import org.icaflow.select.Selected;
import org.icaflow.select.Selection;
import org.icaflow.select.SubjectShare;
import org.icaflow.select.Training;
import org.icaflow.stages.table.Census;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** Searches for the best set of columns. */
public final class SelectStage extends Stage<SelectStage.Settings, Chosen> {
    private static final double MANY_SUBSETS = 1e12;

    record Settings(Selection select, @Nullable Protocol neighbours) {}

    public SelectStage() {
        super("select", 1, Chosen.class, Learning.needs());
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(scope.get(Selection.class), Learning.neighbourGroups(scope));
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        Selection selection = scope.get(Selection.class);
        if (selection.criterion() == Criterion.NEAREST_NEIGHBOUR) {
            return Learning.forecastOfPairs(scope, "Selection by nearest-neighbour", "criterion: inter-intra");
        }
        int candidates = Math.min(
                scope.get(Pipeline.class).preselect().keep(),
                scope.get(Census.class).columns());
        Integer size = selection.size().count();
        boolean vast = selection.search() == Search.BRANCH_AND_BOUND
                && size != null
                && size < candidates
                && CombinatoricsUtils.binomialCoefficientLog(candidates, size) > Math.log(MANY_SUBSETS);
        return vast
                ? Optional.of(
                        "Branch-and-bound for " + size + " of " + candidates + " columns may take very long. It shows "
                                + "its progress, and can be stopped and resumed; a lower size or preselect.keep is quicker.")
                : Optional.empty();
    }

    @Override
    public Chosen compute(Settings settings, Inputs inputs) {
        if (settings.select().search() == Search.NONE) {
            return new Chosen(null, List.of(), new double[0]);
        }
        Learning learning = Learning.of(inputs);
        Training training = learning.training(settings.neighbours());
        Selected selected = Searches.run(training, settings.select(), inputs.checkpoints(SearchState.class));
        selected.warnings().forEach(inputs::warn);
        int[] subjects = learning.subjects();
        double[] shares = Arrays.stream(selected.columns())
                .mapToDouble(column -> SubjectShare.of(training.columns().column(column), training.classes(), subjects))
                .toArray();
        return new Chosen(selected, learning.table().keeping(selected.columns()).names(), shares);
    }
}
