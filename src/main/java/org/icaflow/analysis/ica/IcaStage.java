package org.icaflow.analysis.ica;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.FitState;
import org.icaflow.science.order.ModelOrder;
import org.jspecify.annotations.Nullable;

/** ICA of the recordings in its branch. */
public final class IcaStage extends Stage<IcaStage.Settings, Decomposition> {
    public record Settings(
            IcaSettings ica, long seed, @Nullable Sampling sampling) {
        public static Settings of(Scope scope, Sampling sampling) {
            Pipeline pipeline = scope.get(Pipeline.class);
            int channels = scope.get(Study.class).channels().size();
            IcaSettings ica = canonical(pipeline.ica());
            inSection("ica", () -> ModelOrder.check(ica, channels));
            return new Settings(ica, pipeline.seed(), sampling.orNull());
        }

        /** Cleaning fits the same way, so that it numbers components as the route ica shows them. */
        public Decomposition fit(Inputs inputs) {
            Signals signals = Signals.of(inputs, sampling);
            Decomposition fit = ModelOrder.fit(
                    signals.observations(), ica, new Seed(seed).then("ica"), inputs.checkpoints(FitState.class));
            signals.warn(inputs);
            fit.warnings().forEach(inputs::warn);
            return fit;
        }
    }

    public IcaStage() {
        super("ica", 4, Decomposition.class, Signals.SOURCES, Signals.PREPARATIONS, Signals.SEGMENTS);
    }

    /** Without what a unit does not heed: its inputs show how the recordings were grouped. */
    public static IcaSettings canonical(IcaSettings ica) {
        return ica.resolved().ofOneFit().with(IcaSettings.Fit.RECORDING);
    }

    /** Runs a check whose refusals do not say where they arise. */
    public static void inSection(String section, Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            List<String> problems =
                    e.problems().stream().map(p -> section + ": " + p + ".").toList();
            throw new BadInputException(problems);
        }
    }

    @Override
    public Settings settings(Scope scope) {
        if (scope.get(Pipeline.class).ica().algorithm().usesLags()) {
            // A lag counts samples, so it needs one rate.
            scope.get(Group.class).rate(scope);
        }
        return Settings.of(scope, Sampling.of(scope));
    }

    @Override
    public Decomposition compute(Settings settings, Inputs inputs) {
        return settings.fit(inputs);
    }
}
