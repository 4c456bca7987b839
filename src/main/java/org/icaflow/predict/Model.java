package org.icaflow.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.icaflow.classify.Calibration;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.classify.LeftOut;
import org.icaflow.classify.TrainedClassifier;
import org.icaflow.comparison.Evidence;
import org.icaflow.comparison.Headline;
import org.icaflow.comparison.Learning;
import org.icaflow.comparison.Statistics;
import org.icaflow.comparison.Unmixing;
import org.icaflow.engine.Inputs;
import org.icaflow.ica.IcaSettings;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Matrix;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.recordings.Extracted;
import org.icaflow.routing.ClassificationTools;
import org.icaflow.stages.fit.ClassifyStage;
import org.icaflow.table.ColumnStep;
import org.icaflow.table.Covariates;
import org.icaflow.table.FeatureView;
import org.icaflow.table.Residuals;
import org.icaflow.table.SubjectScaling;
import org.icaflow.table.Tables;
import org.icaflow.validate.Decisions;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;
import org.icaflow.validate.Protocols;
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
        Statistics strictest = run.outputs("statistics", Statistics.class).stream()
                .min(Comparator.comparing(Statistics::protocol, Protocols.STRICTEST_FIRST))
                .orElseThrow(run::withoutModel);
        headline = Headline.of(strictest, pipeline);
        parts = headline.method().inputs().parts(pipeline.inputs());
        first = fitted(parts.get(0), null);
    }

    private Inputs fitted(InputKind input, @Nullable String person) {
        Map<String, String> labels =
                new HashMap<>(ClassificationTools.finalLabels(headline.method().on(input)));
        if (person != null) {
            labels.put(ClassificationTools.PERSON, person);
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
    boolean isOfTheSamePerson(Layout layout) {
        return !first.last(Layout.class).hasSeveralSubjects() && !layout.hasSeveralSubjects();
    }

    /** The median number in the study. */
    int recordingsOfAPerson() {
        int[] counts = Arrays.stream(recordingsOfEach(first.last(Layout.class)))
                .filter(count -> count > 0)
                .sorted()
                .toArray();
        return counts[counts.length / 2];
    }

    static int[] recordingsOfEach(Layout layout) {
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
            return train(Learning.of(fitted))
                    .probabilities(afterTheSteps(fitted, data.table(parts.get(0)), data.covariates())
                            .at(rows));
        }
        List<Evidence> tested = new ArrayList<>();
        List<Evidence> leftOut = new ArrayList<>();
        for (InputKind input : parts) {
            Inputs fitted = fitted(input, person);
            Learning learning = Learning.of(fitted);
            TrainedClassifier classifier = train(learning);
            LeftOut own = classifier.leftOut(classifier(), ClassifyStage.seed(pipeline.seed()));
            tested.add(new Evidence(
                    own.correlation(),
                    rows,
                    own.weighted(classifier.scores(afterTheSteps(fitted, data.table(input), data.covariates())
                            .at(rows)))));
            leftOut.add(new Evidence(own.correlation(), learning.rows(), own.weighted()));
        }
        Decisions training = Evidence.summed(leftOut);
        return Calibration.of(
                        training.scores(),
                        Learning.of(fitted(parts.get(0), person))
                                .at(training.rows())
                                .training(classifier(), headline.protocol()))
                .probabilities(Evidence.summed(tested).scores());
    }

    private ClassifierSettings classifier() {
        return pipeline.classify().stream()
                .filter(classifier -> classifier.name().equals(headline.method().classifier()))
                .findFirst()
                .orElseThrow();
    }

    private TrainedClassifier train(Learning learning) {
        return ClassifyStage.train(classifier(), learning, headline.protocol(), pipeline.seed());
    }

    private FeatureView afterTheSteps(Inputs fitted, FeatureView extracted, Covariates covariates) {
        FeatureView table = extracted;
        FeatureView study = isOfTheSamePerson(extracted.layout()) ? Tables.features(fitted) : null;
        for (ColumnStep step : fitted.all(ColumnStep.class)) {
            if (step instanceof Residuals residuals) {
                table = residuals.applyTo(table, covariates);
            } else {
                table = study == null ? step.applyToNewPeople(table) : step.applyToSamePerson(study, table);
            }
            study = study == null ? null : step.apply(study);
        }
        return table;
    }
}
