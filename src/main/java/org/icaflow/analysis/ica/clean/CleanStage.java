package org.icaflow.analysis.ica.clean;

import org.icaflow.analysis.ica.clean.CleanPickStage.Picked;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.clean.Cleaning;
import org.icaflow.science.signal.Preparation;
import org.jspecify.annotations.Nullable;

/** Makes the removal of the picked components the last step of a recording's preprocessing. */
public final class CleanStage extends Stage<CleanStage.Settings, Preparation> {
    record Settings() {}

    public CleanStage() {
        super("clean", 2, Preparation.class, Need.last(Preparation.class), Need.last(Picked.class));
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        return scope.get(Pipeline.class).clean().isOn() ? new Settings() : null;
    }

    @Override
    public Preparation compute(Settings settings, Inputs inputs) {
        Cleaning cleaning = inputs.last(Picked.class).cleaning();
        Preparation preparation = inputs.last(Preparation.class);
        return cleaning.removed().isEmpty()
                ? preparation
                : preparation.withProjection(cleaning.projection(), cleaning.offset());
    }
}
