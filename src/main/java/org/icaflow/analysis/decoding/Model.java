package org.icaflow.analysis.decoding;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Refittable;
import org.icaflow.analysis.table.Tables;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.CrossValidation;
import org.icaflow.science.classify.Estimator;
import org.icaflow.science.classify.Penalty;
import org.icaflow.science.classify.Priors;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;
import org.jspecify.annotations.Nullable;

/**
 * The fitted steps of one input and an estimator, on the model's own rows. Folds, inner folds, permutations and
 * {@code predict} all test their rows through it.
 */
public final class Model {
    /**
     * @param borrows it starts from a model of other people, where it can
     * @param isWeighed its scores must come with how it does for left-out training groups
     */
    public record Recipe(
            ClassifierSettings classifier, Protocol protocol, long seed, boolean borrows, boolean isWeighed) {
        public static Recipe of(
                Pipeline pipeline, ClassifierSettings classifier, Protocol protocol, boolean isWeighed) {
            return new Recipe(
                    classifier,
                    protocol,
                    pipeline.seed(),
                    pipeline.validate().borrow()
                            && !pipeline.validate().transfers()
                            && classifier.penalty() == Penalty.SPECTRAL,
                    isWeighed);
        }

        /** The headline is a balanced error, so held-out classifiers balance the classes. */
        public Estimator on(FeatureView table) {
            boolean hasOneScale = classifier.penalty() == Penalty.SPECTRAL && table.hasOneScale();
            return classifier
                    .orPriors(protocol.isHeldOut() ? Priors.EQUAL : Priors.OBSERVED)
                    .on(
                            table.columns(),
                            column ->
                                    hasOneScale || table.meanings().get(column).kind() == Column.Kind.TANGENT,
                            stream());
        }

        private Seed stream() {
            return new Seed(seed).then("classify");
        }
    }

    private final Inputs inputs;
    private final Recipe recipe;
    private final List<Input> steps;
    private final FeatureView table;
    private final Labels labels;
    private final int[] trainable;
    private final @Nullable Borrowing borrowing;

    public Model(Inputs inputs, Recipe recipe) {
        this.inputs = inputs;
        this.recipe = recipe;
        steps = Tables.steps(inputs);
        table = Tables.after(inputs, steps, Tables.modelRows(inputs));
        labels = TrainingSet.labels(inputs).at(table.studyRows());
        trainable = TrainingSet.requireRows(Tables.trainingRows(inputs, table));
        borrowing = recipe.borrows ? Borrowing.of(inputs, steps, recipe).orElse(null) : null;
    }

    public FeatureView table() {
        return table;
    }

    public Labels labels() {
        return labels;
    }

    public boolean borrows() {
        return borrowing != null;
    }

    /** Those of a fit that have rows to test. */
    public List<Split> splits(Folds folds, Fit fit) {
        int[] foldOf = Indices.pick(folds.foldOf(), table().studyRows());
        int[] tested = table().placesOf(folds.testRows(fit.fold(), fit.inner()));
        return recipe.protocol.splits(table().layout(), labels, foldOf, trainable, tested).stream()
                .filter(split -> split.test().length > 0)
                .toList();
    }

    /**
     * @param targets the true one, and then any permuted ones, which only an estimator in closed form can take
     * @param permuted takes the outcome of each permutation with its number, from any thread
     * @return the outcome for the true target
     */
    public Tested test(Split split, Labellings targets, ObjIntConsumer<Tested> permuted) {
        Estimator estimator =
                isShared() ? inputs.derived(Estimator.class, sources(), () -> recipe.on(table())) : recipe.on(table());
        List<Target> ownTargets = Parallel.map(
                targets.each().size(), number -> targets.each().get(number).at(table().studyRows()));
        Tested[] first = new Tested[1];
        (borrowing == null ? estimator : estimator.startingFrom(borrowing.scores(targets)))
                .test(split, ownTargets, (tested, number) -> {
                    if (number == 0) {
                        first[0] = tested;
                    } else {
                        permuted.accept(tested, number);
                    }
                });
        return judged(first[0], estimator, split);
    }

    /** The split of {@link #predict}: it trains on all the model's rows, and tests so many after them. */
    public Split splitBefore(int addedRows) {
        int rows = table().layout().rows();
        return recipe.protocol.split(
                table().layout(),
                labels,
                trainable,
                IntStream.range(rows, rows + addedRows).toArray());
    }

    /** @param added new rows, after the same steps */
    public Tested predict(FeatureView added) {
        Split split = splitBefore(added.layout().rows());
        Estimator estimator =
                recipe.on(table().followedBy(added, table().layout().subjects()[0]));
        return judged(
                (borrowing == null ? estimator : estimator.startingFrom(borrowing.scoresWith(added)))
                        .test(split, labels.target()),
                estimator,
                split);
    }

    /** Whether other folds have the very same table, so that what sees no label is worked out once. */
    private boolean isShared() {
        return recipe.classifier.isClosedForm()
                && steps.stream().noneMatch(step -> step.value(ColumnStep.class).isOfOneFold());
    }

    private List<Input> sources() {
        return Stream.concat(
                        Tables.sources(inputs, steps, Tables.modelRows(inputs)).stream(),
                        Stream.of(new Input(Penalty.class, recipe.classifier.toString(), recipe::classifier)))
                .toList();
    }

    /** Filters that saw the training labels would flatter the left-out scores, so inner folds fit them again. */
    private Tested judged(Tested tested, Estimator estimator, Split split) {
        if (!recipe.isWeighed) {
            return tested;
        }
        int first = IntStream.range(0, steps.size())
                .filter(place ->
                        steps.get(place).value(ColumnStep.class) instanceof Refittable step && step.isRefitted())
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return tested.leftOut() != null
                    ? tested
                    : CrossValidation.judged(
                            tested,
                            inner -> estimator.test(inner, labels.target()),
                            split,
                            labels.target(),
                            recipe.stream());
        }
        FeatureView before = Tables.after(inputs, steps.subList(0, first), Tables.modelRows(inputs));
        Function<Split, Tested> refitted = inner -> {
            FeatureView after = steps.get(first)
                    .value(Refittable.class)
                    .fittedTo(before, inner.training(), Indices.pick(labels.classOf(), inner.training()))
                    .apply(before);
            for (Input later : steps.subList(first + 1, steps.size())) {
                after = later.value(ColumnStep.class).apply(after);
            }
            return recipe.on(after).test(inner, labels.target());
        };
        return CrossValidation.judged(tested, refitted, split, labels.target(), recipe.stream());
    }
}
