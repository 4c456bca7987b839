package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Makes one protocol's folds. */
public final class FoldsStage extends Stage<FoldsStage.Settings, Folds> {

    /** @param classes those that the study had before segments with missing samples were dropped */
    record Settings(FoldRecipe validate, List<String> classes, long seed) {}

    public FoldsStage() {
        super("folds", 2, Folds.class, Need.last(RowOrigins.class), Need.last(Labels.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Validation validation = Validation.of(scope);
        return new Settings(
                FoldRecipe.of(scope),
                validation.inPlay().classes(),
                validation.pipeline().seed());
    }

    @Override
    public Folds compute(Settings settings, Inputs inputs) {
        FoldRecipe validate = settings.validate();
        Labels labels = inputs.last(Labels.class);
        Folds folds = validate.make(inputs.last(RowOrigins.class), labels, settings.seed());
        int[] groups =
                folds.modelOf() == null ? validate.protocol().groups(inputs.last(RowOrigins.class)) : folds.foldOf();
        settings.classes().forEach(label -> requireSurvivors(label, labels, groups, folds));

        long unnamed = Arrays.stream(validate.named())
                .filter(fold -> fold == Folds.NEVER)
                .count();
        if (unnamed > 0) {
            inputs.warn("validate.folds leaves out " + unnamed + " of the "
                    + validate.protocol().word() + ": they are trained on, but never tested.");
        }
        return folds;
    }

    private static void requireSurvivors(String label, Labels labels, int[] groups, Folds folds) {
        int index = labels.classes().indexOf(label);
        int[] rows = Indices.where(groups.length, row -> labels.classOf()[row] == index);
        BadInputException.require(
                Arrays.stream(Indices.pick(groups, rows)).distinct().count() >= 2
                        && Arrays.stream(rows).anyMatch(folds::isTrained)
                        && Arrays.stream(rows).anyMatch(folds::isTested),
                "Too little of the class '" + label
                        + "' is left to learn and test it, once rejected segments and those with missing samples are dropped. Raise segment.reject, or leave a faulty channel out of data.channels.");
    }
}
