package org.icaflow.stages.classification;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.features.Features;
import org.icaflow.ica.IcaSettings;
import org.icaflow.order.FeatureComponents;
import org.icaflow.order.LinkedUnmixing;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.table.ColumnStep;
import org.icaflow.stages.table.Step;
import org.icaflow.stages.table.Tables;
import org.icaflow.study.Study;
import org.icaflow.validate.Protocol;

/** ICA of each feature's matrix of electrodes by segments. */
public final class ComponentsStage extends Stage<ComponentsStage.Settings, Unmixing> {
    private static final int NAMES_TO_LIST = 4;

    /** @param heedsFolds false where each group lies within one fold anyway, so that all folds share the unit */
    record Settings(IcaSettings components, boolean heedsFolds, long seed) {}

    public ComponentsStage() {
        super("components", 1, Unmixing.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaSettings settings = pipeline.components().resolved();
        Study study = scope.get(Study.class);
        if (study.table() == null) {
            FeatureComponents.check(settings, study.channels().size());
        }
        boolean heedsFolds = settings.fit() == IcaSettings.Fit.POOLED
                || (settings.fit() == IcaSettings.Fit.SUBJECT
                        && scope.get(Fit.class).protocol() == Protocol.RECORDINGS);
        return new Settings(settings, heedsFolds, pipeline.seed());
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(
                settings.heedsFolds()
                        ? Tables.needs(Step.class, Need.last(HoldOutStage.HeldOut.class))
                        : Tables.needs(ColumnStep.class));
    }

    @Override
    public Unmixing compute(Settings settings, Inputs inputs) {
        Unmixing unmixing = Unmixing.fit(
                Tables.view(inputs),
                Tables.trainingRows(inputs),
                settings.components(),
                settings.seed(),
                inputs.checkpoints(Unmixing.Partial.class));
        warn(inputs, unmixing, LinkedUnmixing::constant, "never vary, so their ICA was skipped");
        warn(
                inputs,
                unmixing,
                fit -> !fit.constant() && fit.rank() < fit.unmixing().rows(),
                "are short of rank, so some of their electrodes repeat a component");
        warn(inputs, unmixing, fit -> !fit.converged(), "did not converge; components.iterations can be raised");
        warn(
                inputs,
                unmixing,
                LinkedUnmixing::tooFewSamples,
                "had fewer segments than the 9.75 n(n+1) that a reliable ICA of n electrodes asks");
        return unmixing;
    }

    /** Without figures that differ by fold, so that the run can merge the folds' warnings. */
    private static void warn(Inputs inputs, Unmixing unmixing, Predicate<LinkedUnmixing> fault, String what) {
        List<String> features = IntStream.range(0, Features.NAMES.size())
                .filter(feature -> IntStream.range(0, unmixing.groupCount())
                        .anyMatch(group -> fault.test(unmixing.of(group, feature))))
                .mapToObj(Features.NAMES::get)
                .toList();
        if (!features.isEmpty()) {
            String which = features.size() <= NAMES_TO_LIST ? "(" + String.join(", ", features) + ") " : "";
            inputs.warn(
                    (features.size() == Features.NAMES.size() ? "All" : "Some") + " features " + which + what + ".");
        }
    }
}
