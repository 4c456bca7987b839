package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.effects.ControlledHeadlines;
import org.icaflow.base.Headline;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.Rule;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.StudyCounts;

/**
 * What may be claimed of the headline. It is an effect only if its permutation test says so, and so does that of the
 * control for every flagged property.
 *
 * @param passed the controls of flagged properties that it passed
 * @param rivals the flagged properties that it cannot be told from, in words
 */
record Claim(
        Headline.Verdict verdict,
        List<ControlledHeadlines.Repeat> passed,
        List<String> rivals,
        List<Confound> flagged) {
    /** From this ratio on, a person's classes count as unequal in length. */
    private static final double UNEQUAL = 1.5;

    static Claim of(Comparison comparison, List<Confound> flagged, ControlledHeadlines controls) {
        Performance performance = comparison.headline().performance();
        List<ControlledHeadlines.Repeat> passed = new ArrayList<>();
        List<String> rivals = new ArrayList<>();
        for (Confound confound : flagged) {
            controls.of(confound)
                    .filter(repeat -> isSignificant(repeat.error(), repeat.p(), performance.chance()))
                    .ifPresentOrElse(passed::add, () -> rivals.add(confound.words()));
        }
        if (lengthsShowTheClass(comparison)) {
            rivals.add("the classes' unequal lengths, which an ICA for each person turns into a difference");
        }
        return new Claim(verdict(performance, performance.pValue(), rivals), passed, rivals, flagged);
    }

    static Headline.Verdict verdict(Performance performance, double p, List<String> rivals) {
        if (Double.isNaN(p)) {
            return Headline.Verdict.UNTESTED;
        } else if (!isSignificant(performance.error().value(), p, performance.chance())) {
            return Headline.Verdict.NOT_SHOWN;
        }
        return rivals.isEmpty() ? Headline.Verdict.EFFECT : Headline.Verdict.CONFOUNDED;
    }

    private static boolean isSignificant(double error, double p, double chance) {
        return p <= Design.ALPHA && error < chance;
    }

    /** A person's own ICA fits their longer recording better. A linear classifier cannot use that, and a permutation keeps it. */
    private static boolean lengthsShowTheClass(Comparison comparison) {
        Validation validation = comparison.validation();
        ClassifierSettings classifier = Validation.headlineClassifier(validation.pipeline());
        Collection<Map<String, Integer>> people = validation.studyCounts().counts().stream()
                .collect(Collectors.groupingBy(
                        StudyCounts.Count::subject,
                        Collectors.toMap(
                                count -> String.valueOf(count.label()), StudyCounts.Count::rows, Integer::sum)))
                .values();
        return validation.headlineParts().contains(InputKind.COMPONENTS)
                && validation.pipeline().components().fit() != IcaSettings.Fit.POOLED
                && (classifier.weka() != null || (classifier.classifier() != Rule.LINEAR && !classifier.isClosedForm()))
                && 2
                                * people.stream()
                                        .filter(rows -> Collections.max(rows.values())
                                                >= UNEQUAL * Collections.min(rows.values()))
                                        .count()
                        > people.size();
    }
}
