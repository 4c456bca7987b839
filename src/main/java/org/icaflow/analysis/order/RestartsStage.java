package org.icaflow.analysis.order;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.MixedRows;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.order.Trial;
import org.jspecify.annotations.Nullable;

/** A few of an estimator's random starts, random splits or orders. More of them later reuse those that are done. */
public final class RestartsStage extends Stage<RestartsStage.Settings, RestartsStage.Trials> {
    /** Channels squared times samples, under which a fit takes only milliseconds. */
    private static final double SMALL = 5e6;

    /** Trials from one number up to another, counted from 0. */
    record Batch(int from, int to) implements ScopeValue {}

    record Settings(
            Estimate estimate,
            IcaSettings ica,
            long seed,
            Batch restarts,
            @Nullable MixedRows mixtures) {}

    @StoredAs("Trials")
    public record Trials(List<Trial> trials) {}

    public RestartsStage() {
        super("restarts", 4, Trials.class, Signals.SOURCES, Signals.PREPARATIONS, Signals.SEGMENTS);
    }

    public static List<Part> split(Scope scope) {
        Estimate estimate = scope.get(Estimate.class);
        double channels = scope.get(Study.class).channels().size();
        boolean small = estimate.takesTrials()
                || channels * channels * scope.get(Group.class).samples(scope) < SMALL;
        int size = (estimate.method() == OrderMethod.CLUSTERING ? 5 : 1) * (small ? 5 : 1);
        return IntStream.iterate(0, from -> from < estimate.trials(), from -> from + size)
                .mapToObj(from -> new Batch(from, Math.min(from + size, estimate.trials())))
                .map(batch -> Part.of(batch).labelled("restarts", (batch.from + 1) + "-" + batch.to))
                .toList();
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(
                scope.get(Estimate.class).ofOneTrial(),
                EstimateStage.checkedIca(scope),
                scope.get(Pipeline.class).seed(),
                scope.get(Batch.class),
                MixedRows.of(scope));
    }

    @Override
    public Trials compute(Settings settings, Inputs inputs) {
        return new Trials(EstimateStage.search(
                        MixedRows.observations(inputs, settings.mixtures),
                        settings.estimate,
                        settings.ica,
                        settings.seed)
                .trials(settings.restarts.from, settings.restarts.to));
    }
}
