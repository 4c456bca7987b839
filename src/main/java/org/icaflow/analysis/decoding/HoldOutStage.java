package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.Transfer;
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
    /**
     * @param person in a final fit, the only one whose rows it is for
     * @param transfer in a final fit, which learns from its training side alone
     */
    record Settings(
            int fold,
            int inner,
            @Nullable Integer person,
            @Nullable Transfer transfer) {}

    public HoldOutStage() {
        super("hold-out", 2, HeldOut.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Fit fit = scope.get(Fit.class);
        return new Settings(
                fit.fold(),
                fit.inner(),
                scope.find(Fit.OfPerson.class).map(Fit.OfPerson::subject).orElse(null),
                fit.fold() == Fit.ALL_ROWS ? scope.find(Transfer.class).orElse(null) : null);
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        Protocol protocol = scope.get(Fit.class).protocol();
        List<Need> needs = new ArrayList<>(List.of(Need.last(RowOrigins.class)));
        if (settings.fold() != Fit.ALL_ROWS) {
            needs.add(Need.last(Folds.class));
            if (PermutationPlan.of(scope).refolds(protocol)) {
                needs.add(Need.any(PermutedLabels.class));
            }
        }

        return needs;
    }

    @Override
    public HeldOut compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        if (settings.fold() == Fit.ALL_ROWS) {
            Integer person = settings.person();
            Transfer transfer = settings.transfer();
            return new HeldOut(
                    Indices.where(
                            layout.rows(),
                            row -> transfer != null
                                    && !transfer.sideOf(layout, row).isTrained()),
                    person == null ? null : Indices.where(layout.rows(), row -> layout.subjects()[row] == person));
        }
        Folds folds = TrainingSet.folds(inputs);
        int[] training = folds.trainingRows(layout, settings.fold(), settings.inner());
        int[] among = folds.modelRows(settings.fold());
        IntStream own = among == null ? IntStream.range(0, layout.rows()) : Arrays.stream(among);
        return new HeldOut(
                own.filter(row -> Arrays.binarySearch(training, row) < 0).toArray(), among);
    }
}
