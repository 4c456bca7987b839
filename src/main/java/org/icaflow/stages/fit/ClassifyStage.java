package org.icaflow.stages.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.classify.LeftOut;
import org.icaflow.classify.TrainedClassifier;
import org.icaflow.classify.Worth;
import org.icaflow.classify.ridge.Ridge;
import org.icaflow.comparison.Chosen;
import org.icaflow.comparison.Evidence;
import org.icaflow.comparison.Fit;
import org.icaflow.comparison.Learning;
import org.icaflow.comparison.Method;
import org.icaflow.comparison.PermutationPlan;
import org.icaflow.comparison.PermutedLabels;
import org.icaflow.comparison.PermutedScores;
import org.icaflow.comparison.Predictions;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Seed;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.report.methods.Narrator;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.select.Training;
import org.icaflow.stages.folds.PermuteStage;
import org.icaflow.table.StageOnTable;
import org.icaflow.table.Step;
import org.icaflow.validate.Decisions;
import org.icaflow.validate.Folds;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Permutation;
import org.icaflow.validate.Protocol;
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
            Decisions decisions, double shrinkage, @Nullable Evidence evidence) {}

    /** Those of the true labels, which all folds and inputs share. */
    private record Labellings(List<Labels> each) {}

    public ClassifyStage() {
        super("classify", 2, Predictions.class, Learning.needs());
    }

    /** The same for a fold and for {@code predict}, so that both give the same model on the same rows. */
    public static TrainedClassifier train(
            ClassifierSettings classifier, Learning learning, Protocol protocol, long seed) {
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
            needs.add(Need.last(Chosen.class));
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
        Learning learning = Learning.of(inputs);
        BadInputException.require(
                !learning.table().holdsMatrices(),
                "In the route, the branch " + settings.inputs().word()
                        + " lacks the step that turns its matrices into features. Compare with a shipped route.");
        Folds folds = Learning.folds(inputs);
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
            Settings settings, Ridge ridge, Learning learning, PermutedScores scores, Inputs inputs) {
        BadInputException.require(
                inputs.all(Step.class).stream().noneMatch(Step::sawLabels),
                "A stage of the route sees labels before the classifier, so each permutation must fit it again. Set validate.permute: all.");
        int count = scores.steps().length;
        List<Input> sources = new ArrayList<>(Stream.of(Layout.class, Labels.class, Folds.class)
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
                (tested, index) -> scores.set(index, tested.scores(), Worth.weight(tested.correlation())));
        return scores;
    }

    /** As in the paper, outliers are gone before the folds are made, and so are not tested either. */
    private static Tested crossValidate(Settings settings, Learning learning, Folds folds, Inputs inputs) {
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
        List<Evidence> evidence =
                each.stream().map(Tested::evidence).filter(Objects::nonNull).toList();
        Decisions decisions =
                Decisions.joined(each.stream().map(Tested::decisions).toList());
        return new Tested(
                decisions,
                each.stream().mapToDouble(Tested::shrinkage).max().orElse(0),
                evidence.isEmpty() ? null : Evidence.joined(evidence));
    }

    private static Tested test(Settings settings, Learning learning, int[] rows, Inputs inputs) {
        return test(
                settings,
                train(settings.classify(), learning, settings.fit().protocol(), settings.seed()),
                learning,
                rows,
                inputs);
    }

    private static Tested test(
            Settings settings, TrainedClassifier classifier, Learning learning, int[] rows, Inputs inputs) {
        classifier.warnings().forEach(inputs::warn);
        Matrix scores = classifier.scores(learning.table().at(rows));
        LeftOut leftOut =
                settings.forCombining() ? classifier.leftOut(settings.classify(), seed(settings.seed())) : null;
        return new Tested(
                Decisions.byHighest(rows, scores),
                classifier.shrinkage(),
                leftOut == null ? null : new Evidence(leftOut.correlation(), rows, leftOut.weighted(scores)));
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
