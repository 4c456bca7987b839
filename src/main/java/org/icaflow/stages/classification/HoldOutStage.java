package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.stages.table.RowStep;
import org.icaflow.validate.Folds;

/** Takes a fold's test rows out of all that is fitted after it. */
public final class HoldOutStage extends Stage<HoldOutStage.Settings, HoldOutStage.HeldOut> {
    record Settings(int fold, int inner) {}

    record HeldOut(int[] excluded) implements RowStep {}

    public HoldOutStage() {
        super("hold-out", 1, HeldOut.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Fit fit = scope.get(Fit.class);
        return new Settings(fit.fold(), fit.inner());
    }

    @Override
    public List<Need> needs(Settings settings) {
        return settings.fold() == Fit.ALL_ROWS ? List.of() : List.of(Need.last(Folds.class));
    }

    @Override
    public HeldOut compute(Settings settings, Inputs inputs) {
        return new HeldOut(
                settings.fold() == Fit.ALL_ROWS
                        ? new int[0]
                        : inputs.last(Folds.class).heldOutRows(settings.fold(), settings.inner()));
    }
}
