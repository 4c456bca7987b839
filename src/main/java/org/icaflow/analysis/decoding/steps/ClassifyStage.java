package org.icaflow.analysis.decoding.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.InputScores;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PermutationPlan;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.PermutedLabels;
import org.icaflow.analysis.decoding.PermutedScores;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.LeftOut;
import org.icaflow.science.classify.LeftOutCorrelation;
import org.icaflow.science.classify.TrainedClassifier;
import org.icaflow.science.classify.ridge.Ridge;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutation;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Trains one classifier and tests it: on the fit's held-out rows, or under {@code paper} on each fold of segments. */
public final class ClassifyStage extends StageOnTable<ClassifyStage.Settings, Predictions> implements Narrator {
    /**
     * @param forPredict in the final fit it tests nothing, and its unit records the steps that predict has to apply
     * @param forCombining the input combined will weigh this one
     * @param permutations those to give scores for
     */
    record Settings(
            InputKind inputs,
            Selection select,
            ClassifierSettings classify,
            Fit fit,
            long seed,
            boolean forPredict,
            boolean forCombining,
            PermutationPlan.@Nullable Range permutations) {}

    private record Tested(
            Decisions decisions, double shrinkage, @Nullable InputScores evidence) {}

    /** Those of the true labels, which all folds and inputs share. */
    private record Labellings(List<Labels> each) {}

    public ClassifyStage() {
        super("classify", 3, Predictions.class, TrainingSet.needs());
    }

    /** The same for a fold and for {@code predict}, so that both give the same model on the same rows. */
    public static TrainedClassifier train(
            ClassifierSettings classifier, TrainingSet learning, Protocol protocol, long seed) {
        return TrainedClassifier.fit(classifier, learning.training(classifier, protocol), seed(seed));
    }

    public static Seed seed(long seed) {
        return new Seed(seed).then("classify");
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        InputKind input = scope.get(InputKind.class);
        return new Settings(
                input,
                scope.get(Selection.class),
                scope.get(ClassifierSettings.class),
                scope.get(Fit.class),
                pipeline.seed(),
                scope.find(Fit.Final.class).isPresent(),
                input != InputKind.TABLE
                        && pipeline.inputs().contains(InputKind.COMBINED)
                        && PermutationPlan.of(scope).combinesAt(scope),
                PermutationPlan.of(scope).scoredAt(scope));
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
                settings.inputs(), settings.select(), settings.classify().name());
        Fit fit = settings.fit();
        if (settings.forPredict()) {
            return Predictions.none(method, fit);
        }
        TrainingSet learning = TrainingSet.of(inputs);
        BadInputException.require(
                !learning.table().holdsMatrices(),
                "In the route, the branch " + settings.inputs().word()
                        + " lacks the step that turns its matrices into features. Compare with a shipped route.");
        Folds folds = TrainingSet.folds(inputs);
        boolean trueLabels = inputs.of(PermutedLabels.class).isEmpty();
        PermutationPlan.Range range = settings.permutations();
        Tested tested;
        PermutedScores permuted = null;
        if (fit.fold() == Fit.ALL_ROWS) {
            tested = crossValidate(settings, learning, folds, inputs);
        } else if (range != null && trueLabels) {
            Training training = learning.training(settings.classify(), fit.protocol());
            Ridge ridge = TrainedClassifier.ridge(settings.classify(), training);
            int[] rows = folds.testRows(fit.fold(), fit.inner());
            tested = test(settings, TrainedClassifier.of(ridge, training), learning, rows, inputs);
            permuted = permute(settings, ridge, learning, PermutedScores.empty(range, rows), inputs);
        } else {
            tested = test(settings, learning, folds.testRows(fit.fold(), fit.inner()), inputs);
        }
        if (range != null && !trueLabels) {
            permuted = PermutedScores.empty(range, tested.decisions().rows());
            permuted.set(
                    0,
                    tested.evidence() == null
                            ? tested.decisions().scores()
                            : tested.evidence().weighted(),
                    1);
        }
        return Predictions.of(method, fit, learning.table().layout(), tested.decisions(), trueLabels && !fit.isInner())
                .with(tested.shrinkage(), range != null && !trueLabels ? null : tested.evidence(), permuted);
    }

    private static PermutedScores permute(
            Settings settings, Ridge ridge, TrainingSet learning, PermutedScores scores, Inputs inputs) {
        BadInputException.require(
                inputs.all(Step.class).stream().noneMatch(Step::sawLabels),
                "A stage of the route sees labels before the classifier, so each permutation must fit it again. Set validate.permute: all.");
        int count = scores.steps().length;
        List<Input> sources = new ArrayList<>(Stream.of(RowOrigins.class, Labels.class, Folds.class)
                .flatMap(type -> inputs.of(type).stream())
                .toList());
        sources.add(new Input(
                Settings.class,
                settings.fit().protocol().word() + " " + settings.seed() + " " + count,
                () -> settings));
        List<Labels> labellings = inputs.derived(Labellings.class, sources, () -> {
                    Permutation permutation = new Permutation(
                            learning.table().layout(),
                            learning.labels(),
                            settings.fit().protocol(),
                            inputs.last(Folds.class));
                    return new Labellings(IntStream.rangeClosed(1, count)
                            .mapToObj(number -> permutation.labels(settings.seed(), number))
                            .toList());
                })
                .each();
        ridge.test(
                labellings.stream()
                        .map(labels -> Indices.pick(labels.classOf(), learning.rows()))
                        .toList(),
                TrainedClassifier.byRow(learning.table().at(scores.rows())),
                (tested, index) -> scores.set(index, tested.scores(), LeftOutCorrelation.weight(tested.correlation())));
        return scores;
    }

    /** As in the paper, outliers are gone before the folds are made, and so are not tested either. */
    private static Tested crossValidate(Settings settings, TrainingSet learning, Folds folds, Inputs inputs) {
        List<Tested> each = IntStream.range(0, folds.count())
                .mapToObj(fold -> test(
                        settings,
                        learning.at(Arrays.stream(learning.rows())
                                .filter(row -> folds.foldOf()[row] != fold)
                                .toArray()),
                        Arrays.stream(learning.rows())
                                .filter(row -> folds.foldOf()[row] == fold)
                                .toArray(),
                        inputs))
                .toList();
        List<InputScores> evidence =
                each.stream().map(Tested::evidence).filter(Objects::nonNull).toList();
        Decisions decisions =
                Decisions.joined(each.stream().map(Tested::decisions).toList());
        return new Tested(
                decisions,
                each.stream().mapToDouble(Tested::shrinkage).max().orElse(0),
                evidence.isEmpty() ? null : InputScores.joined(evidence));
    }

    private static Tested test(Settings settings, TrainingSet learning, int[] rows, Inputs inputs) {
        return test(
                settings,
                train(settings.classify(), learning, settings.fit().protocol(), settings.seed()),
                learning,
                rows,
                inputs);
    }

    private static Tested test(
            Settings settings, TrainedClassifier classifier, TrainingSet learning, int[] rows, Inputs inputs) {
        classifier.warnings().forEach(inputs::warn);
        Matrix scores = classifier.scores(learning.table().at(rows));
        LeftOut leftOut =
                settings.forCombining() ? classifier.leftOut(settings.classify(), seed(settings.seed())) : null;
        return new Tested(
                Decisions.byHighest(rows, scores),
                classifier.shrinkage(),
                leftOut == null ? null : new InputScores(leftOut.correlation(), rows, leftOut.weighted(scores)));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<String> classifiers = Narrator.pipeline(units).classify().stream()
                .map(classifier -> classifier.describe(shrinkages(classifier, units)))
                .toList();
        methods.say("The " + (classifiers.size() > 1 ? "classifiers were " : "classifier was ")
                + Prose.list(classifiers) + ".");
    }

    private static DoubleStream shrinkages(ClassifierSettings classifier, List<Outputs.Made<Record>> units) {
        return units.stream()
                .filter(unit -> unit.scope().get(ClassifierSettings.class).equals(classifier)
                        && !unit.scope().get(Fit.class).isInner())
                .mapToDouble(unit -> ((Predictions) unit.value()).shrinkage());
    }
}
