package org.icaflow.analysis.ica;

import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.Stability;
import org.icaflow.science.numeric.Seed;
import org.jspecify.annotations.Nullable;

/** Fits again from other random starts, and counts how often each component returns. */
public final class IcaStabilityStage extends Stage<IcaStabilityStage.Settings, Stability> {
    private static final int RESTARTS_BESIDE_A_TEST = 10;

    record Settings(IcaSettings ica, long seed, @Nullable Sampling sampling, int restarts) {}

    public IcaStabilityStage() {
        super(
                "ica-stability",
                3,
                Stability.class,
                Signals.SOURCES,
                Signals.PREPARATIONS,
                Signals.SEGMENTS,
                Need.last(Decomposition.class));
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaSettings ica = pipeline.ica();
        Integer asked = ica.restarts();
        BadInputException.require(
                asked == null || asked == 0 || ica.startsAtRandom(),
                "ica.restarts compares random starts, and "
                        + (ica.algorithm().takesStart()
                                ? "start: identity"
                                : ica.algorithm().title()) + " has none. Remove ica.restarts.");
        int restarts =
                asked != null ? asked : scope.get(Group.class).classes(scope).size() > 1 ? RESTARTS_BESIDE_A_TEST : 0;
        return restarts > 0 && ica.startsAtRandom()
                ? new Settings(
                        IcaStage.canonical(ica),
                        pipeline.seed(),
                        Sampling.of(scope).orNull(),
                        restarts)
                : null;
    }

    @Override
    public Stability compute(Settings settings, Inputs inputs) {
        return Stability.of(
                inputs.last(Decomposition.class),
                Signals.of(inputs, settings.sampling).observations(),
                settings.ica,
                settings.restarts,
                new Seed(settings.seed).then("ica-stability"),
                inputs.checkpoints(Stability.class));
    }
}
