package org.icaflow.stages.classification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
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

    /** @param classes those that the study had before segments with missing samples were dropped */
    record Settings(Validate validate, List<String> classes, long seed) {}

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
        return new Settings(
                validate, validation.census().classes(), validation.pipeline().seed());
    }

    @Override
    public Folds compute(Settings settings, Inputs inputs) {
        Validate validate = settings.validate();
        int[] groups = inputs.last(Layout.class).groups(validate.protocol());
        Labels labels = inputs.last(Labels.class);
        settings.classes().forEach(label -> requireSurvivors(label, labels, groups));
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

    private static void requireSurvivors(String label, Labels labels, int[] groups) {
        int index = labels.classes().indexOf(label);
        long holders = IntStream.range(0, groups.length)
                .filter(row -> labels.classOf()[row] == index)
                .map(row -> groups[row])
                .distinct()
                .count();
        BadInputException.require(
                holders >= 2,
                "Too little of the class '" + label
                        + "' is left to learn and test it, once segments with missing samples"
                        + " are dropped. Leave the faulty channel out of data.channels.");
    }
}
