package org.icaflow.stages.ica;

import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.ica.IcaSettings;
import org.icaflow.numeric.Seed;
import org.icaflow.order.Estimate;
import org.icaflow.order.ModelOrder;
import org.icaflow.order.OrderEstimate;
import org.icaflow.order.Trial;
import org.icaflow.order.Truth;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.ica.RestartsStage.Trials;
import org.icaflow.study.Study;
import org.jspecify.annotations.Nullable;

/** One estimate of the number of components, from its restarts where it has any. */
public final class EstimateStage extends Stage<EstimateStage.Settings, OrderEstimate> {
    /** @param truth what the estimator is told, if it needs a truth */
    record Settings(
            Estimate estimate,
            IcaSettings ica,
            long seed,
            @Nullable Known truth) {}

    public EstimateStage() {
        super("estimate", 1, OrderEstimate.class);
    }

    static List<Part> split(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        return pipeline.estimate().stream()
                .distinct()
                .map(estimate -> Known.withFile(
                        Part.of(estimate).labelled("method", IcaWords.name(estimate, pipeline)), estimate))
                .toList();
    }

    /** An estimator that runs no ICA gets the defaults, so that the section ica does not rerun it. */
    static IcaSettings checkedIca(Scope scope) {
        Estimate estimate = scope.get(Estimate.class);
        IcaSettings ica = scope.get(Pipeline.class).ica();
        int channels = scope.get(Study.class).channels().size();
        IcaStage.inSection("estimate", () -> ModelOrder.check(estimate, ica, channels));
        return IcaStage.canonical(estimate.runsIca() ? estimate.applyTo(ica) : IcaSettings.FOR_SIGNALS);
    }

    static ModelOrder search(Signals signals, Estimate estimate, IcaSettings ica, long seed) {
        Seed stream = new Seed(seed).then("estimate").then(Words.of(estimate.method()));
        return new ModelOrder(signals.values(), estimate, ica, stream);
    }

    @Override
    public Settings settings(Scope scope) {
        Estimate estimate = scope.get(Estimate.class);
        IcaSettings ica = checkedIca(scope);
        Known truth = estimate.method().needsTruth() ? Known.of(estimate, scope) : null;
        return new Settings(
                estimate.withoutFile(), ica, scope.get(Pipeline.class).seed(), truth);
    }

    @Override
    public List<Need> needs(Settings settings) {
        Need trials = settings.estimate.trials() > 0 ? Need.every(Trials.class) : Need.any(Trials.class);
        return List.of(Signals.SOURCES, Signals.PREPARATIONS, trials, Need.any(Known.File.class));
    }

    @Override
    public OrderEstimate compute(Settings settings, Inputs inputs) {
        Signals signals = Signals.of(inputs);
        List<Trial> trials = inputs.all(Trials.class).stream()
                .flatMap(batch -> batch.trials().stream())
                .toList();
        Known known = settings.truth;
        OrderEstimate found = search(signals, settings.estimate, settings.ica, settings.seed)
                .conclude(trials, known == null ? Truth.NONE : known.read(signals, inputs));
        signals.warnings().forEach(inputs::warn);
        found.warnings().forEach(inputs::warn);
        return found;
    }
}
