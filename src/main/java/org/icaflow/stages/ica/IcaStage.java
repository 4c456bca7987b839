package org.icaflow.stages.ica;

import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.ica.Decomposition;
import org.icaflow.ica.IcaSettings;
import org.icaflow.numeric.Seed;
import org.icaflow.order.FitState;
import org.icaflow.order.ModelOrder;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.study.Study;

/** ICA of the recordings in its branch. */
public final class IcaStage extends Stage<IcaStage.Settings, Decomposition> {
    record Settings(IcaSettings ica, long seed) {
        static Settings of(Scope scope) {
            Pipeline pipeline = scope.get(Pipeline.class);
            int channels = scope.get(Study.class).channels().size();
            inSection("ica", () -> ModelOrder.check(pipeline.ica(), channels));
            return new Settings(canonical(pipeline.ica()), pipeline.seed());
        }

        /** Cleaning fits the same way, so that it numbers components as the route ica shows them. */
        Decomposition fit(Inputs inputs) {
            Signals signals = Signals.of(inputs);
            Decomposition fit = ModelOrder.fit(
                    signals.values(), ica, new Seed(seed).then("ica"), inputs.checkpoints(FitState.class));
            signals.warnings().forEach(inputs::warn);
            fit.warnings().forEach(inputs::warn);
            return fit;
        }
    }

    public IcaStage() {
        super("ica", 1, Decomposition.class, Signals.SOURCES, Signals.PREPARATIONS);
    }

    /** Without what a unit does not heed: its inputs show how the recordings were grouped. */
    static IcaSettings canonical(IcaSettings ica) {
        return ica.resolved().with(IcaSettings.Fit.RECORDING);
    }

    /** Runs a check whose refusals do not say where they arise. */
    static void inSection(String section, Runnable check) {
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
        return Settings.of(scope);
    }

    @Override
    public Decomposition compute(Settings settings, Inputs inputs) {
        return settings.fit(inputs);
    }
}
