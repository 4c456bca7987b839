package org.icaflow.stages.classification;

import java.util.Arrays;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Seed;
import org.icaflow.validate.Folds;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Protocol;

/** Makes one protocol's folds. */
public final class FoldsStage extends Stage<FoldsStage.Settings, Folds> {
    /** @param named each group's fold, where the pipeline names them */
    record Validate(Protocol protocol, int folds, int[] named, boolean nested) {}

    record Settings(Validate validate, long seed) {}

    public FoldsStage() {
        super("folds", 1, Folds.class, Need.last(Layout.class), Need.last(Labels.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Validation validation = Validation.of(scope);
        Protocol protocol = scope.get(Protocol.class);
        Validate validate = new Validate(
                protocol,
                validation.foldCount(protocol),
                validation.namedFolds(protocol),
                validation.isNested(protocol));
        return new Settings(validate, validation.pipeline().seed());
    }

    @Override
    public Folds compute(Settings settings, Inputs inputs) {
        Validate validate = settings.validate();
        int[] groups = inputs.last(Layout.class).groups(validate.protocol());
        Labels labels = inputs.last(Labels.class);
        Seed seed = new Seed(settings.seed()).then(name());
        long unnamed = Arrays.stream(validate.named())
                .filter(fold -> fold == Folds.NEVER)
                .count();
        if (unnamed > 0) {
            inputs.warn("validate.folds leaves out " + unnamed + " of the " + Words.of(validate.protocol())
                    + ": they are trained on, but never tested.");
        }
        Folds folds = validate.named().length > 0
                ? Folds.named(groups, validate.named())
                : Folds.dealt(groups, labels, validate.folds(), seed);
        return validate.nested() ? folds.nested(groups, labels, seed.then("inner")) : folds;
    }
}
