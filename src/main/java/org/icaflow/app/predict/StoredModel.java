package org.icaflow.app.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.InputScores;
import org.icaflow.analysis.decoding.Model;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.CovariateResiduals;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.analysis.table.Uncalibrated;
import org.icaflow.app.routing.ClassificationVocabulary;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.LeftOut;
import org.icaflow.science.classify.TemperatureScaling;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.features.Column;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.jspecify.annotations.Nullable;

/**
 * A run's headline method on all of its data, or on one person's. The store holds every step that the classifier saw;
 * the classifier is trained again from those, which is quick and spares the store a format for each of Weka's.
 */
final class StoredModel {
    private final StoredRun run;
    private final Question question;
    private final Pipeline pipeline;
    private final PrimaryOutcome headline;

    /** For the first of the headline's inputs. What does not differ between inputs is read from it. */
    private final Inputs first;

    StoredModel(StoredRun run, Question question) {
        this.run = run;
        this.question = question;
        pipeline = run.variant().pipeline();
        ProtocolStatistics strictest = run.outputs("statistics", ProtocolStatistics.class)
                .min(Comparator.comparing(ProtocolStatistics::protocol, Protocols.STRICTEST_FIRST))
                .orElseThrow(run::withoutModel);
        headline = PrimaryOutcome.of(strictest, pipeline);
        first = fitted(parts().get(0), null);
    }

    /** The inputs whose tables the headline is made of. */
    List<InputKind> parts() {
        return headline.method().inputs().parts(pipeline.inputs());
    }

    Inputs fitted(InputKind input, @Nullable String person) {
        Map<String, String> labels = new HashMap<>(
                ClassificationVocabulary.finalLabels(headline.method().on(input)));
        labels.put(Question.LABEL, question.name());
        if (person != null) {
            labels.put(ClassificationVocabulary.PERSON, person);
        }
        Inputs seen = run.seenByClassifier(labels);
        return question.equals(Question.UNCALIBRATED) ? seen.plus(new Uncalibrated()) : seen;
    }

    Pipeline pipeline() {
        return pipeline;
    }

    Labels labels() {
        return first.last(Labels.class);
    }

    RowOrigins layout() {
        return first.last(RowOrigins.class);
    }

    /** Those of the study's feature table, before any step. */
    List<String> columns() {
        return Column.names(first.last(TableBlock.class).meanings());
    }

    @Nullable
    SubjectScaling calibration() {
        return SubjectScaling.among(first);
    }

    /** Whether it was validated as several people's own models. */
    boolean isPersonal() {
        return Indices.groupCount(headline.protocol().owners(layout())) > 1;
    }

    boolean fitsAnIcaToEachPerson() {
        return pipeline.components().fit() == IcaSettings.Fit.SUBJECT && parts().contains(InputKind.COMPONENTS);
    }

    /** Whether its scores are judged on left-out data, and so can be turned into probabilities. */
    boolean isJudged() {
        return headline.method().inputs() == InputKind.COMBINED || classifier().isClosedForm();
    }

    /**
     * These rows of the data by classes, or by the prediction and the training rows' mean.
     *
     * @param person whose own model it is, or null for that of all the data
     * @param reference from the study's table to the rows that a new person's are calibrated on, if not on themselves
     */
    Matrix scores(
            NewData data,
            int[] rows,
            @Nullable String person,
            BiFunction<InputKind, Inputs, Optional<FeatureView>> reference) {
        Model.Recipe recipe = Model.Recipe.of(pipeline, classifier(), headline.protocol(), isJudged());
        List<InputScores> tested = new ArrayList<>();
        List<InputScores> leftOut = new ArrayList<>();
        for (InputKind input : parts()) {
            Inputs fitted = fitted(input, person);
            Model model = new Model(fitted, recipe);
            Tested own = model.predict(afterTheSteps(
                    fitted, data.table(input).only(rows), reference.apply(input, fitted), data.covariates()));
            LeftOut judged = own.leftOut();
            if (judged == null || !isJudged()) {
                return own.scores();
            }
            // Alone, an input keeps the scale of its left-out scores.
            double weight = parts().size() == 1 ? 1 : judged.weight();
            int[] training =
                    Indices.pick(model.table().studyRows(), model.splitBefore(0).training());
            tested.add(InputScores.of(judged.correlation(), weight, rows, own.scores()));
            leftOut.add(InputScores.of(
                    judged.correlation(),
                    weight,
                    training,
                    Matrix.of(judged.scaled(judged.scores())).transpose()));
        }
        Matrix scores = InputScores.combined(tested, labels().target()).scores();
        return labels().numbers() != null
                ? scores
                : temperature(InputScores.combined(leftOut, labels().target())).probabilities(scores);
    }

    private TemperatureScaling temperature(Decisions leftOut) {
        Split split = headline.protocol().split(layout(), labels(), leftOut.rows(), new int[0]);
        return TemperatureScaling.of(
                leftOut.scores(),
                Indices.pick(labels().classOf(), leftOut.rows()),
                split.weights(),
                Indices.groupCount(split.groups()));
    }

    private ClassifierSettings classifier() {
        return pipeline.classify().stream()
                .filter(classifier -> classifier.name().equals(headline.method().classifier()))
                .findFirst()
                .orElseThrow();
    }

    /** The reference rows go through the steps in front of the new ones, as far as anything calibrates on them. */
    private static FeatureView afterTheSteps(
            Inputs fitted, FeatureView added, Optional<FeatureView> reference, Covariates covariates) {
        FeatureView table = reference
                .map(known -> known.followedBy(added, known.layout().subjects()[0]))
                .orElse(added);
        UnaryOperator<FeatureView> newRows = all -> {
            int rows = added.layout().rows();
            return new FeatureView(
                    all.meanings(),
                    all.at(IntStream.range(
                                    all.layout().rows() - rows, all.layout().rows())
                            .toArray()),
                    added.layout(),
                    added.studyRows(),
                    rows);
        };
        for (Input input : Tables.steps(fitted)) {
            ColumnStep step = input.value(ColumnStep.class);
            table = step instanceof CovariateResiduals residuals
                    ? residuals.applyTo(newRows.apply(table), covariates)
                    : step.applyToNew(table);
        }
        return newRows.apply(table);
    }
}
