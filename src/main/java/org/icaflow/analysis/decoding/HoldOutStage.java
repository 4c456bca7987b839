package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Takes a fold's test rows out of all that is fitted after it. */
public final class HoldOutStage extends Stage<HoldOutStage.Settings, HeldOut> {
    /** @param person in a final fit, the only one whose rows it is for */
    record Settings(int fold, int inner, @Nullable Integer person) {}

    public HoldOutStage() {
        super("hold-out", 2, HeldOut.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Fit fit = scope.get(Fit.class);
        return new Settings(
                fit.fold(),
                fit.inner(),
                scope.find(Fit.OfPerson.class).map(Fit.OfPerson::subject).orElse(null));
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        Protocol protocol = scope.get(Fit.class).protocol();
        List<Need> needs = new ArrayList<>();
        if (settings.fold() != Fit.ALL_ROWS) {
            needs.add(Need.last(Folds.class));
            if (PermutationPlan.of(scope).refolds(protocol)) {
                needs.add(Need.any(PermutedLabels.class));
            }
        }
        if (protocol.fitsEachPerson()) {
            needs.add(Need.last(RowOrigins.class));
        }
        return needs;
    }

    @Override
    public HeldOut compute(Settings settings, Inputs inputs) {
        Integer person = settings.person();
        if (settings.fold() == Fit.ALL_ROWS) {
            return new HeldOut(
                    new int[0],
                    person == null ? null : rowsOf(inputs.last(RowOrigins.class).subjects(), person));
        }
        Folds folds = TrainingSet.folds(inputs);
        int[] held = folds.heldOutRows(settings.fold(), settings.inner());
        int[] modelOf = folds.modelOf();
        if (modelOf == null || held.length == 0) {
            return new HeldOut(held, null);
        }
        RowOrigins layout = inputs.last(RowOrigins.class);
        int[] among = rowsOf(modelOf, modelOf[held[0]]);
        // Only blocks of one recording can share samples with the rows that they are trained on.
        int[] excluded = Arrays.stream(among)
                .filter(row -> folds.foldOf()[row] == settings.fold()
                        || (layout.recordings()[row] == layout.recordings()[held[0]]
                                && Arrays.stream(held).anyMatch(tested -> layout.shareSamples(row, tested))))
                .toArray();
        return new HeldOut(excluded, among);
    }

    private static int[] rowsOf(int[] groupOf, int group) {
        return Indices.where(groupOf.length, row -> groupOf[row] == group);
    }
}
