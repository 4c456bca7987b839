package org.icaflow.stages.classification;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.classify.TrainedClassifier;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Seed;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Selection;
import org.icaflow.validate.Folds;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Protocol;
import org.icaflow.validate.Votes;

/** Trains one classifier and tests it: on the fit's held-out rows, or under {@code paper} on each fold of segments. */
public final class ClassifyStage extends Stage<ClassifyStage.Settings, Predictions> {
    record Settings(InputKind inputs, Selection select, ClassifierSettings classify, Fit fit, long seed) {}

    private record Tested(int[] rows, int[] predicted, double shrinkage) {}

    public ClassifyStage() {
        super("classify", 1, Predictions.class, Learning.needs(Need.last(Folds.class)));
    }

    /** The same for a fold and for {@code predict}, so that both give the same model on the same rows. */
    public static TrainedClassifier train(
            ClassifierSettings classifier, Learning learning, Protocol protocol, long seed) {
        return TrainedClassifier.fit(classifier, learning.training(protocol), new Seed(seed).then("classify"));
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(
                scope.get(InputKind.class),
                scope.get(Selection.class),
                scope.get(ClassifierSettings.class),
                scope.get(Fit.class),
                scope.get(Pipeline.class).seed());
    }

    @Override
    public Predictions compute(Settings settings, Inputs inputs) {
        Learning learning = Learning.of(inputs);
        Folds folds = inputs.last(Folds.class);
        Fit fit = settings.fit();
        Tested tested = fit.fold() == Fit.ALL_ROWS
                ? crossValidate(settings, learning, folds, inputs)
                : test(settings, learning, folds.testRows(fit.fold(), fit.inner()), inputs);
        Votes votes = Votes.of(
                learning.table().layout(), learning.labels().classes().size(), tested.rows(), tested.predicted());
        boolean byRow = !fit.isInner() && inputs.of(PermuteStage.Dealt.class).isEmpty();
        return new Predictions(
                new Method(
                        settings.inputs(),
                        settings.select(),
                        settings.classify().name()),
                fit,
                votes,
                byRow ? tested.rows() : new int[0],
                byRow ? tested.predicted() : new int[0],
                tested.shrinkage());
    }

    /** As in the paper, outliers are gone before the folds are made, and so are not tested either. */
    private static Tested crossValidate(Settings settings, Learning learning, Folds folds, Inputs inputs) {
        int[] predictedOf = new int[folds.foldOf().length];
        double[] shrinkages = IntStream.range(0, folds.count())
                .mapToDouble(fold -> {
                    int[] training = Arrays.stream(learning.rows())
                            .filter(row -> folds.foldOf()[row] != fold)
                            .toArray();
                    int[] rows = Arrays.stream(learning.rows())
                            .filter(row -> folds.foldOf()[row] == fold)
                            .toArray();
                    Tested tested = test(settings, learning.at(training), rows, inputs);
                    for (int i = 0; i < rows.length; i++) {
                        predictedOf[rows[i]] = tested.predicted()[i];
                    }
                    return tested.shrinkage();
                })
                .toArray();
        return new Tested(
                learning.rows(),
                Indices.pick(predictedOf, learning.rows()),
                Arrays.stream(shrinkages).max().orElse(0));
    }

    private static Tested test(Settings settings, Learning learning, int[] rows, Inputs inputs) {
        TrainedClassifier classifier =
                train(settings.classify(), learning, settings.fit().protocol(), settings.seed());
        classifier.warnings().forEach(inputs::warn);
        return new Tested(rows, classifier.predict(learning.table().at(rows)), classifier.shrinkage());
    }
}
