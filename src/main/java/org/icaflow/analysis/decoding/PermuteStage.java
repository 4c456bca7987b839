package org.icaflow.analysis.decoding;

import java.util.Optional;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutations;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Permutes the labels once. Later stages that read no labels keep their keys, and are reused. */
public final class PermuteStage extends Stage<PermuteStage.Settings, PermutedLabels> {
    /** From so many permutations that each fit everything again, the wait is worth a word. */
    private static final int MANY = 200;

    /** @param refold null where the protocol keeps its folds */
    record Settings(
            Protocol protocol,
            int permutation,
            long seed,
            @Nullable FoldRecipe refold) {}

    public PermuteStage() {
        super(
                "permute",
                3,
                PermutedLabels.class,
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Folds.class));
    }

    public static boolean isPermuted(Scope scope) {
        return PermutationPlan.number(scope) > 0;
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        if (!isPermuted(scope)) {
            return null;
        }
        Protocol protocol = scope.get(Protocol.class);
        return new Settings(
                protocol,
                PermutationPlan.number(scope),
                scope.get(Pipeline.class).seed(),
                PermutationPlan.of(scope).refolds(protocol) ? FoldRecipe.of(scope) : null);
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        int count = scope.get(Pipeline.class).validate().permutations();
        return count < MANY
                ? Optional.empty()
                : Optional.of(
                        "Each of the " + count
                                + " permutations fits the models again, which will take long. Set validate.permutations: 99, or use validate.permute: headline with the classifier ridge on all features and outliers: false.");
    }

    @Override
    public PermutedLabels compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Labels labels = new Permutations(
                        layout,
                        inputs.last(Labels.class),
                        settings.protocol(),
                        inputs.last(Folds.class),
                        settings.seed())
                .labels(settings.permutation());
        FoldRecipe refold = settings.refold();
        return new PermutedLabels(labels, refold == null ? null : refold.make(layout, labels, settings.seed()));
    }
}
