package org.icaflow.analysis.order;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.ica.IcaStage;
import org.icaflow.analysis.order.RestartsStage.Trials;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Electrode;
import org.icaflow.analysis.recording.groups.KnownTruth;
import org.icaflow.analysis.recording.groups.MixedRows;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.order.ModelOrder;
import org.icaflow.science.order.OrderEstimate;
import org.icaflow.science.order.Trial;
import org.icaflow.science.order.Truth;
import org.jspecify.annotations.Nullable;

/** One estimate of the number of components, from its restarts where it has any. */
public final class EstimateStage extends Stage<EstimateStage.Settings, OrderEstimate> {
    /** @param truth what the estimator is told, if it needs a truth */
    record Settings(
            Estimate estimate,
            IcaSettings ica,
            long seed,
            @Nullable KnownTruth truth,
            @Nullable MixedRows mixtures) {}

    public EstimateStage() {
        super("estimate", 4, OrderEstimate.class);
    }

    public static List<Part> split(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        List<String> channels = scope.get(Study.class).channels();
        List<Part> parts = new ArrayList<>();
        for (Estimate estimate : pipeline.estimate().stream().distinct().toList()) {
            Part part = KnownTruth.withFile(
                    Part.of(estimate).labelled("method", IcaMethods.name(estimate, pipeline)), estimate);
            parts.addAll(
                    estimate.takesTrials()
                            ? IntStream.range(0, channels.size())
                                    .mapToObj(c -> part.and(new Electrode(c)).labelled("electrode", channels.get(c)))
                                    .toList()
                            : List.of(part));
        }
        return parts;
    }

    /** An estimator that runs no ICA gets the defaults, so that the section ica does not rerun it. */
    static IcaSettings checkedIca(Scope scope) {
        Estimate estimate = scope.get(Estimate.class);
        IcaSettings ica = scope.get(Pipeline.class).ica();
        int mixtures = MixedRows.count(scope);
        IcaStage.inSection(
                estimate.takesTrials() ? "estimate, with trials in the place of channels" : "estimate",
                () -> ModelOrder.check(estimate, ica, mixtures));
        return IcaStage.canonical(estimate.runsIca() ? estimate.applyTo(ica) : IcaSettings.FOR_SIGNALS);
    }

    static ModelOrder search(MixedSignals signals, Estimate estimate, IcaSettings ica, long seed) {
        Seed stream = new Seed(seed).then("estimate").then(Words.of(estimate.method()));
        return new ModelOrder(signals, estimate, ica, stream);
    }

    @Override
    public Settings settings(Scope scope) {
        Estimate estimate = scope.get(Estimate.class);
        IcaSettings ica = checkedIca(scope);
        KnownTruth truth = estimate.method().needsTruth() ? KnownTruth.of(estimate, scope) : null;
        return new Settings(
                estimate.withoutFile(), ica, scope.get(Pipeline.class).seed(), truth, MixedRows.of(scope));
    }

    @Override
    public List<Need> needs(Settings settings) {
        Need trials = settings.estimate.trials() > 0 ? Need.every(Trials.class) : Need.any(Trials.class);
        return List.of(
                Signals.SOURCES, Signals.PREPARATIONS, Signals.SEGMENTS, trials, Need.any(KnownTruth.File.class));
    }

    @Override
    public OrderEstimate compute(Settings settings, Inputs inputs) {
        Signals signals = MixedRows.signals(inputs, settings.mixtures);
        List<Trial> trials = inputs.all(Trials.class).stream()
                .flatMap(batch -> batch.trials().stream())
                .toList();
        KnownTruth known = settings.truth;
        OrderEstimate found = search(
                        MixedRows.observations(inputs, settings.mixtures),
                        settings.estimate,
                        settings.ica,
                        settings.seed)
                .conclude(trials, known == null ? Truth.NONE : known.read(signals, inputs));
        signals.warn(inputs);
        found.warnings().forEach(inputs::warn);
        return found;
    }
}
