package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.classify.Priors;
import org.icaflow.classify.Rule;
import org.icaflow.ica.IcaSettings;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.table.Census;
import org.icaflow.stages.table.NormaliseStage;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Protocol;

/** Settings that, for this study, move the held-out error away from chance even where there is no effect. */
final class DesignFlaws {
    /** From this ratio on, a person's classes count as unequal in length. */
    private static final double UNEQUAL = 1.5;

    private final Validation validation;
    private final Pipeline pipeline;
    private final Census census;

    /** For each subject, the rows of each class that they have. */
    private final List<Collection<Integer>> rowsByClass;

    DesignFlaws(Validation validation) {
        this.validation = validation;
        pipeline = validation.pipeline();
        census = validation.census();
        rowsByClass = census.counts().stream()
                .collect(Collectors.groupingBy(
                        Census.Count::subject,
                        Collectors.toMap(count -> String.valueOf(count.label()), Census.Count::rows, Integer::sum)))
                .values()
                .stream()
                .map(Map::values)
                .toList();
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (lengthsShowTheClass()) {
            cautions.add("People have far more segments of one class than of another. Normalising by subject, or an ICA"
                    + " for each subject or recording, turns that into a difference that the quadratic rule, naive Bayes"
                    + " and Weka's classifiers can learn, so their errors may be too low and the permutation test will"
                    + " not tell. Make the lengths equal with preprocess.crop, or trust only the linear rule.");
        }
        boolean oneClassEach = census.namesSubjects() && rowsByClass.stream().allMatch(rows -> rows.size() == 1);
        if (oneClassEach
                && validation.headlineProtocol() == Protocol.RECORDINGS
                && census.recordings().size() > census.subjects().size()) {
            cautions.add("Each person has one class, and recordings in both training and test, so recognising people"
                    + " is enough for a low error. Add subjects to validate.protocols.");
        }
        if (oneClassEach
                && leavesOnePersonOut()
                && pipeline.classify().stream().anyMatch(rule -> rule.priors() == Priors.OBSERVED)) {
            cautions.add("Leaving one person out makes that person's class the rarer one in training, so with observed"
                    + " priors the error comes out too high. Set priors: equal, or use fewer folds.");
        }
        return cautions;
    }

    private boolean leavesOnePersonOut() {
        return validation.headlineProtocol() == Protocol.SUBJECTS
                && validation.foldCount(Protocol.SUBJECTS) == census.subjects().size();
    }

    /** Centred on all of a person's rows, the shorter recording lies farther from zero. A linear rule cannot use that. */
    private boolean lengthsShowTheClass() {
        long unequal = rowsByClass.stream()
                .filter(rows -> Collections.max(rows) >= UNEQUAL * Collections.min(rows))
                .count();
        boolean ownIca = pipeline.data().table() == null
                && pipeline.components().fit() != IcaSettings.Fit.POOLED
                && pipeline.inputs().contains(InputKind.COMPONENTS);
        return 2 * unequal > rowsByClass.size()
                && (ownIca || NormaliseStage.applies(pipeline, census))
                && pipeline.classify().stream()
                        .anyMatch(rule -> rule.weka() != null || rule.classifier() != Rule.LINEAR);
    }
}
