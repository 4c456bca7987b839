package org.icaflow.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.classify.TrainedClassifier;
import org.icaflow.engine.Inputs;
import org.icaflow.ica.IcaSettings;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Matrix;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.classification.ClassificationTools;
import org.icaflow.stages.classification.ClassifyStage;
import org.icaflow.stages.classification.Headline;
import org.icaflow.stages.classification.Learning;
import org.icaflow.stages.classification.Statistics;
import org.icaflow.stages.classification.Unmixing;
import org.icaflow.stages.recordings.Extracted;
import org.icaflow.stages.table.ColumnStep;
import org.icaflow.stages.table.FeatureView;
import org.icaflow.stages.table.SubjectScaling;
import org.icaflow.stages.table.Tables;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;

/**
 * A run's headline method on all of its data. The store holds every step up to the selection; the classifier is trained
 * again from those, which is quick and spares the store a format for each of Weka's.
 */
final class Model {
    private final Pipeline pipeline;
    private final Headline headline;
    private final Inputs fitted;

    Model(StoredRun run) {
        pipeline = run.variant().pipeline();
        Statistics strictest = run.outputs("statistics", Statistics.class).stream()
                .min(Comparator.comparing((Statistics some) -> !some.protocol().isHeldOut())
                        .thenComparing(Statistics::protocol))
                .orElseThrow(run::withoutModel);
        headline = Headline.of(strictest, pipeline);
        fitted = run.inputsAndOutput("select", ClassificationTools.finalLabels(headline.method()));
    }

    List<String> classes() {
        return fitted.last(Labels.class).classes();
    }

    /** Those of the study's table, before any step. */
    List<String> columns() {
        return fitted.last(Extracted.class).columns();
    }

    /** What the model asks of a new person, if it works on each person's data as a whole. */
    Optional<String> needs() {
        List<String> doings = new ArrayList<>();
        if (!fitted.of(SubjectScaling.class).isEmpty()) {
            doings.add("z-scores each column");
        }
        if (!fitted.of(Unmixing.class).isEmpty() && pipeline.components().fit() == IcaSettings.Fit.SUBJECT) {
            doings.add("fits its ICA");
        }
        return doings.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The model " + String.join(" and ", doings) + " within each person. So it needs, of each new "
                                + "person, recordings like those of a person in the study: of the same classes, in about the same "
                                + "proportions. Of one class alone, what sets it apart is lost.");
    }

    /** A study of one person was validated on that person's other recordings, and so it predicts those. */
    boolean isOfTheSamePerson(FeatureView features) {
        return Indices.groupCount(fitted.last(Layout.class).subjects()) == 1
                && Indices.groupCount(features.layout().subjects()) == 1;
    }

    /** The median number in the study. */
    int recordingsOfAPerson() {
        int[] counts = recordingsOfEach(fitted.last(Layout.class));
        Arrays.sort(counts);
        return counts[counts.length / 2];
    }

    static int[] recordingsOfEach(Layout layout) {
        return Arrays.stream(Indices.members(layout.subjects()))
                .mapToInt(rows -> (int) Arrays.stream(Indices.pick(layout.recordings(), rows))
                        .distinct()
                        .count())
                .toArray();
    }

    /** Rows by classes. */
    Matrix probabilities(FeatureView features) {
        ClassifierSettings settings = pipeline.classify().stream()
                .filter(classifier -> classifier.name().equals(headline.method().classifier()))
                .findFirst()
                .orElseThrow();
        TrainedClassifier classifier =
                ClassifyStage.train(settings, Learning.of(fitted), headline.protocol(), pipeline.seed());
        FeatureView table = features;
        FeatureView study = isOfTheSamePerson(features) ? Tables.features(fitted) : null;
        for (ColumnStep step : fitted.all(ColumnStep.class)) {
            table = study == null ? step.applyToNewPeople(table) : step.applyToSamePerson(study, table);
            study = study == null ? null : step.apply(study);
        }
        return classifier.probabilities(table.columns());
    }
}
