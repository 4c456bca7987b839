package org.icaflow.app.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.InputScores;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.TrainingSet;
import org.icaflow.analysis.decoding.Unmixing;
import org.icaflow.analysis.decoding.steps.ClassifyStage;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.Extracted;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.CovariateResiduals;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.app.routing.ClassificationVocabulary;
import org.icaflow.engine.Inputs;
import org.icaflow.science.classify.Calibration;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.LeftOut;
import org.icaflow.science.classify.TrainedClassifier;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * A run's headline method on all of its data, or on one person's. The store holds every step that the classifier saw;
 * the classifier is trained again from those, which is quick and spares the store a format for each of Weka's.
 */
final class Model {
    private final Pipeline pipeline;
    private final Headline headline;
    private final StoredRun run;

    /** The inputs whose tables the headline is made of. */
    private final List<InputKind> parts;

    /** For the first of those. What does not differ between inputs is read from it. */
    private final Inputs first;

    Model(StoredRun run) {
        this.run = run;
        pipeline = run.variant().pipeline();
        ProtocolStatistics strictest = run.outputs("statistics", ProtocolStatistics.class).stream()
                .min(Comparator.comparing(ProtocolStatistics::protocol, Protocols.STRICTEST_FIRST))
                .orElseThrow(run::withoutModel);
        headline = Headline.of(strictest, pipeline);
        parts = headline.method().inputs().parts(pipeline.inputs());
        first = fitted(parts.get(0), null);
    }

    private Inputs fitted(InputKind input, @Nullable String person) {
        Map<String, String> labels = new HashMap<>(
                ClassificationVocabulary.finalLabels(headline.method().on(input)));
        if (person != null) {
            labels.put(ClassificationVocabulary.PERSON, person);
        }
        return run.seenByClassifier(labels);
    }

    List<InputKind> parts() {
        return parts;
    }

    List<String> classes() {
        return first.last(Labels.class).classes();
    }

    /** Those of the study's feature table, before any step. */
    List<String> columns() {
        return first.last(Extracted.class).columns();
    }

    boolean isOfEachPerson() {
        return headline.protocol().fitsEachPerson();
    }

    boolean isCalibrated() {
        return headline.method().inputs() == InputKind.COMBINED || classifier().isRidge();
    }

    /** What the model asks of a new person, if it works on each person's data as a whole. */
    Optional<String> needs() {
        List<String> doings = new ArrayList<>();
        if (!first.of(SubjectScaling.class).isEmpty()) {
            doings.add("normalises each feature");
        }
        if (pipeline.components().fit() == IcaSettings.Fit.SUBJECT
                && parts.stream()
                        .anyMatch(
                                input -> !fitted(input, null).of(Unmixing.class).isEmpty())) {
            doings.add("fits its ICA");
        }
        return doings.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The model " + String.join(" and ", doings)
                                + " within each person. So it needs, of each new person, recordings like those of a person in the study: of the same classes, in about the same proportions. Of one class alone, what sets it apart is lost.");
    }

    /** A study of one person was validated on that person's other recordings, and so it predicts those. */
    boolean isOfTheSamePerson(RowOrigins layout) {
        return !first.last(RowOrigins.class).hasSeveralSubjects() && !layout.hasSeveralSubjects();
    }

    /** The median number in the study. */
    int recordingsOfAPerson() {
        int[] counts = Arrays.stream(recordingsOfEach(first.last(RowOrigins.class)))
                .filter(count -> count > 0)
                .sorted()
                .toArray();
        return counts[counts.length / 2];
    }

    static int[] recordingsOfEach(RowOrigins layout) {
        return Arrays.stream(Indices.members(layout.subjects()))
                .mapToInt(rows -> (int) Arrays.stream(Indices.pick(layout.recordings(), rows))
                        .distinct()
                        .count())
                .toArray();
    }

    /**
     * These rows by classes.
     *
     * @param person whose own model it is, or null for that of all the data
     */
    Matrix probabilities(NewData data, int[] rows, @Nullable String person) {
        if (headline.method().inputs() != InputKind.COMBINED) {
            Inputs fitted = fitted(parts.get(0), person);
            return train(TrainingSet.of(fitted))
                    .probabilities(afterTheSteps(fitted, data.table(parts.get(0)), data.covariates())
                            .at(rows));
        }
        List<InputScores> tested = new ArrayList<>();
        List<InputScores> leftOut = new ArrayList<>();
        for (InputKind input : parts) {
            Inputs fitted = fitted(input, person);
            TrainingSet learning = TrainingSet.of(fitted);
            TrainedClassifier classifier = train(learning);
            LeftOut own = classifier.leftOut(classifier(), ClassifyStage.seed(pipeline.seed()));
            tested.add(new InputScores(
                    own.correlation(),
                    rows,
                    own.weighted(classifier.scores(afterTheSteps(fitted, data.table(input), data.covariates())
                            .at(rows)))));
            leftOut.add(new InputScores(own.correlation(), learning.rows(), own.weighted()));
        }
        Decisions training = InputScores.summed(leftOut);
        return Calibration.of(
                        training.scores(),
                        TrainingSet.of(fitted(parts.get(0), person))
                                .at(training.rows())
                                .training(classifier(), headline.protocol()))
                .probabilities(InputScores.summed(tested).scores());
    }

    private ClassifierSettings classifier() {
        return pipeline.classify().stream()
                .filter(classifier -> classifier.name().equals(headline.method().classifier()))
                .findFirst()
                .orElseThrow();
    }

    private TrainedClassifier train(TrainingSet learning) {
        return ClassifyStage.train(classifier(), learning, headline.protocol(), pipeline.seed());
    }

    private FeatureView afterTheSteps(Inputs fitted, FeatureView extracted, Covariates covariates) {
        FeatureView table = extracted;
        FeatureView study = isOfTheSamePerson(extracted.layout()) ? Tables.features(fitted) : null;
        for (ColumnStep step : fitted.all(ColumnStep.class)) {
            if (step instanceof CovariateResiduals residuals) {
                table = residuals.applyTo(table, covariates);
            } else {
                table = study == null ? step.applyToNewPeople(table) : step.applyToSamePerson(study, table);
            }
            study = study == null ? null : step.apply(study);
        }
        return table;
    }
}
