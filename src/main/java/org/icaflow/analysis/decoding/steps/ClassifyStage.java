package org.icaflow.analysis.decoding.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.InputScores;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Labellings;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Model;
import org.icaflow.analysis.decoding.PermutationPlan;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.PermutedLabels;
import org.icaflow.analysis.decoding.PermutedScores;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.CrossValidation;
import org.icaflow.science.classify.Penalty;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.jspecify.annotations.Nullable;

/** Trains one classifier and tests it: on the fit's held-out rows, or under {@code paper} on each fold of segments. */
public final class ClassifyStage extends StageOnTable<ClassifyStage.Settings, Predictions> implements Narrator {
    /**
     * @param forPredict in the final fit it tests nothing, and its unit records the steps that predict has to apply
     * @param permutations those to give scores for
     */
    record Settings(
            InputKind inputs,
            Selection select,
            Model.Recipe classify,
            Fit fit,
            boolean forPredict,
            PermutationPlan.@Nullable Range permutations) {}

    public ClassifyStage() {
        super("classify", 4, Predictions.class, TrainingSet.needs());
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        InputKind input = scope.get(InputKind.class);
        Fit fit = scope.get(Fit.class);
        PermutationPlan plan = PermutationPlan.of(scope);
        boolean isWeighed =
                input != InputKind.TABLE && pipeline.inputs().contains(InputKind.COMBINED) && plan.combinesAt(scope);
        return new Settings(
                input,
                scope.get(Selection.class),
                Model.Recipe.of(pipeline, scope.get(ClassifierSettings.class), fit.protocol(), isWeighed),
                fit,
                scope.find(Fit.Final.class).isPresent(),
                plan.scoredAt(scope));
    }

    /** A route that lacks the selection or the permutation that its results would name is refused for that. */
    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        List<Need> needs = new ArrayList<>(super.needs(settings, scope));
        if (!settings.forPredict()) {
            needs.add(Need.last(Folds.class));
        }
        if (settings.select().search() != Search.NONE) {
            needs.add(Need.last(KeptColumns.class));
        }
        if (PermuteStage.isPermuted(scope)) {
            needs.add(Need.last(PermutedLabels.class));
        }
        return needs;
    }

    @Override
    public Predictions compute(Settings settings, Inputs inputs) {
        Method method = new Method(
                settings.inputs(),
                settings.select(),
                settings.classify().classifier().name());
        Fit fit = settings.fit();
        if (settings.forPredict()) {
            return Predictions.none(method, fit);
        }
        Model model = new Model(inputs, settings.classify());
        BadInputException.require(
                !model.table().holdsMatrices(),
                "In the route, the branch " + settings.inputs().word()
                        + " lacks the step that turns its matrices into features. Compare with a shipped route.");
        List<Split> splits = model.splits(TrainingSet.folds(inputs), fit);
        Labels labels = TrainingSet.labels(inputs);
        int[] rows = Indices.pick(
                model.table().studyRows(),
                splits.stream()
                        .flatMapToInt(split -> Arrays.stream(split.test()))
                        .toArray());
        boolean hasTrueLabels = inputs.of(PermutedLabels.class).isEmpty();
        PermutationPlan.Range range = settings.permutations();
        PermutedScores permuted = PermutedScores.empty(range == null ? new PermutationPlan.Range(1, 0) : range, rows);
        Labellings targets =
                range != null && hasTrueLabels ? batch(settings, range.last(), inputs) : Labellings.of(inputs);
        List<Tested> each = new ArrayList<>();
        Matrix scores = splits.isEmpty()
                ? Matrix.zeros(0, labels.target().outputs())
                : CrossValidation.of(splits, split -> {
                            each.add(model.test(
                                    split,
                                    targets,
                                    (tested, number) -> permuted.set(number - 1, tested.byOutput(), tested.weight())));
                            return each.get(each.size() - 1);
                        })
                        .scores();
        each.forEach(tested -> tested.warnings().forEach(inputs::warn));
        InputScores evidence = settings.classify().isWeighed() ? InputScores.of(each, rows, scores) : null;
        if (range != null && !hasTrueLabels) {
            permuted.set(0, scores.transpose().values(), evidence == null ? 1 : evidence.weight());
        }
        return Predictions.of(
                        method,
                        fit,
                        inputs.last(RowOrigins.class),
                        labels,
                        rows,
                        scores,
                        hasTrueLabels && !fit.isInner())
                .with(
                        each.stream().mapToDouble(Tested::shrinkage).max().orElse(0),
                        range != null && !hasTrueLabels ? null : evidence,
                        range == null ? null : permuted,
                        model.borrows());
    }

    private static Labellings batch(Settings settings, int count, Inputs inputs) {
        BadInputException.require(
                inputs.all(Step.class).stream().noneMatch(Step::sawLabels),
                "A stage of the route sees labels before the classifier, so each permutation must fit it again. Set validate.permute: all.");
        return Labellings.permuted(
                inputs, settings.fit().protocol(), settings.classify().seed(), count);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<String> classifiers = Narrator.pipeline(units).classify().stream()
                .map(classifier -> classifier.describe(shrinkages(classifier, units))
                        + (classifier.penalty() == Penalty.SPECTRAL ? " " + methods.cite(Citation.RIDGE) : ""))
                .toList();
        methods.say("The " + (Validation.of(units.get(0).scope()).regresses() ? "model" : "classifier")
                + (classifiers.size() > 1 ? "s were " : " was ") + Prose.list(classifiers) + ".");
        if (units.stream().anyMatch(unit -> ((Predictions) unit.value()).hasBorrowed())) {
            methods.say(
                    "Each subject's model started from a ridge model of the other subjects, and learned what that left unexplained (transfer learning).");
        }
    }

    private static DoubleStream shrinkages(ClassifierSettings classifier, List<Outputs.Made<Record>> units) {
        return units.stream()
                .filter(unit -> unit.scope().get(ClassifierSettings.class).equals(classifier)
                        && !unit.scope().get(Fit.class).isInner())
                .mapToDouble(unit -> ((Predictions) unit.value()).shrinkage());
    }
}
