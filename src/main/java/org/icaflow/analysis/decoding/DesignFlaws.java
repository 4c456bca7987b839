package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.science.classify.Priors;
import org.icaflow.science.classify.Rule;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;

/** Settings that, for this study, move the held-out error away from chance even where there is no effect. */
public final class DesignFlaws {
    /** From this ratio on, a person's classes count as unequal in length. */
    private static final double UNEQUAL = 1.5;

    private final Validation validation;
    private final Pipeline pipeline;
    private final StudyCounts studyCounts;

    /** For each subject, the rows of each class that they have. */
    private final List<Collection<Integer>> rowsByClass;

    public DesignFlaws(Validation validation) {
        this.validation = validation;
        pipeline = validation.pipeline();
        studyCounts = validation.studyCounts();
        rowsByClass = studyCounts.counts().stream()
                .collect(Collectors.groupingBy(
                        StudyCounts.Count::subject,
                        Collectors.toMap(
                                count -> String.valueOf(count.label()), StudyCounts.Count::rows, Integer::sum)))
                .values()
                .stream()
                .map(Map::values)
                .toList();
    }

    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (lengthsShowTheClass()) {
            cautions.add(
                    "People have far more segments of one class than of another. An ICA for each subject or recording turns that into a difference that QDA, naive Bayes and Weka's classifiers can learn, so their errors may be too low and the permutation test will not tell. Make the lengths equal with preprocess.crop, or trust only LDA and ridge.");
        }
        Protocol protocol = validation.headlineProtocol();
        if (SubjectScaling.applies(pipeline, studyCounts)
                && validation.protocols().stream().anyMatch(some -> !some.suitsNormalising(studyCounts))
                && studyCounts.someRecordingHasOneClass()) {
            cautions.add(
                    "Normalising centres a person's training and test recordings together, so the one says where the other lies, and the error for held-out recordings is not that for new data. Set features.normalise: none, or hold out only subjects.");
        }
        cautions.addAll(protocol.cautions(
                studyCounts,
                validation.foldCount(protocol),
                pipeline.classify().stream().anyMatch(rule -> rule.priors() == Priors.OBSERVED)));
        return cautions;
    }

    /** A person's own ICA fits their longer recording better. A linear classifier cannot use that. */
    private boolean lengthsShowTheClass() {
        long unequal = rowsByClass.stream()
                .filter(rows -> Collections.max(rows) >= UNEQUAL * Collections.min(rows))
                .count();
        boolean ownIca = pipeline.data().table() == null
                && pipeline.components().fit() != IcaSettings.Fit.POOLED
                && pipeline.inputs().contains(InputKind.COMPONENTS);
        return 2 * unequal > rowsByClass.size()
                && ownIca
                && pipeline.classify().stream()
                        .anyMatch(rule -> rule.weka() != null || (rule.classifier() != Rule.LINEAR && !rule.isRidge()));
    }
}
