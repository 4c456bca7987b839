package org.icaflow.analysis.ica.clean;

import org.icaflow.analysis.ica.IcaStage;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.Decomposition;
import org.jspecify.annotations.Nullable;

/** The ICA of one recording that cleaning picks from. It is a stage apart so that another pick needs no new fit. */
public final class CleanFitStage extends Stage<IcaStage.Settings, CleanFitStage.Uncleaned> {
    @StoredAs("Uncleaned")
    public record Uncleaned(Decomposition fit) {}

    public CleanFitStage() {
        super("clean-fit", 4, Uncleaned.class, Signals.SOURCES, Signals.PREPARATIONS);
    }

    @Override
    public IcaStage.@Nullable Settings settings(Scope scope) {
        return scope.get(Pipeline.class).clean().isOn()
                ? IcaStage.Settings.of(scope, Sampling.ofCleaning(scope))
                : null;
    }

    @Override
    public Uncleaned compute(IcaStage.Settings settings, Inputs inputs) {
        return new Uncleaned(settings.fit(inputs));
    }
}
