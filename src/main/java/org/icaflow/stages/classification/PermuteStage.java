package org.icaflow.stages.classification;

import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Seed;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.validate.Folds;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Permutation;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** Deals the labels anew, for one permutation. Later stages that read no labels keep their keys, and are reused. */
public final class PermuteStage extends Stage<PermuteStage.Settings, PermuteStage.Dealt> {
    /** Deal 0 is the true labels. */
    record Deal(int number) {}

    record Settings(Protocol protocol, int permutation, long seed) {}

    record Dealt(Labels labels) {}

    public PermuteStage() {
        super("permute", 1, Dealt.class, Need.last(Layout.class), Need.last(Labels.class), Need.last(Folds.class));
    }

    static boolean isPermuted(Scope scope) {
        return scope.find(Deal.class).filter(deal -> deal.number() > 0).isPresent();
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        return isPermuted(scope)
                ? new Settings(
                        scope.get(Protocol.class),
                        scope.get(Deal.class).number(),
                        scope.get(Pipeline.class).seed())
                : null;
    }

    @Override
    public Dealt compute(Settings settings, Inputs inputs) {
        return new Dealt(Permutation.deal(
                inputs.last(Layout.class),
                inputs.last(Labels.class),
                settings.protocol(),
                inputs.last(Folds.class),
                new Seed(settings.seed()).then(name()).then(settings.permutation())));
    }
}
