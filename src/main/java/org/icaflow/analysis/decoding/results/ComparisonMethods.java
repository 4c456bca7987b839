package org.icaflow.analysis.decoding.results;

import java.util.List;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.effects.ControlledHeadlines;
import org.icaflow.analysis.effects.results.EffectsReport;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.validate.StudyCounts;

/** The Methods of a comparison: what the route's stages say, and then how the headline was judged. */
final class ComparisonMethods {
    private ComparisonMethods() {}

    static Methods of(Comparison comparison, Answers answers, EffectsReport effects) {
        Methods methods = new StudyReport(comparison.outputs(), comparison.names()).methods();
        PrimaryOutcome headline = comparison.headline();
        methods.about(Methods.Topic.VALIDATION)
                .say("The primary outcome was the "
                        + (comparison.validation().regresses()
                                ? "correlation of the predicted with the true values of "
                                        + comparison
                                                .validation()
                                                .pipeline()
                                                .data()
                                                .target() + ", taken within folds"
                                : "balanced accuracy (the mean of the classes' accuracies)")
                        + (headline.nested() || !comparison.comparesMethods()
                                ? ""
                                : " of " + Terms.method(comparison, headline.method()))
                        + ".");

        if (headline.nested()) {
            methods.say(
                    "For it, each fold chose among the methods by nested cross-validation within its training data.");
        }
        if (!Double.isNaN(headline.performance().error().low())) {
            methods.say("Its 95% confidence interval came from a "
                    + (comparison.validation().regresses() ? "jackknife" : "bootstrap") + " over whole "
                    + resampled(comparison)
                    + ", widened for their small number and for the training data that folds share.");
        }
        int permutations = headline.performance().permutedErrors().length;
        if (permutations > 0) {
            methods.say("Its p-value came from " + Words.count(permutations, "permutation")
                    + " of the labels, with every step that sees labels fitted again.");
        }
        if (comparison.answer(Question.UNCALIBRATED).isPresent()) {
            methods.say("The cross-validation was repeated without calibration.");
        }
        new RocSection(comparison).narrate(methods);
        answers.narrate(methods);
        new Stability(comparison).narrate(methods);
        effects.narrate(methods.about(Methods.Topic.EFFECTS));
        List<String> controlled = effects.flagged().stream()
                .filter(confound -> comparison.outputs().all(ControlledHeadlines.class).stream()
                        .anyMatch(made -> made.value().of(confound).isPresent()))
                .map(Confound::words)
                .toList();
        if (!controlled.isEmpty()) {
            methods.say("The cross-validation and its permutation test were repeated with a control for "
                    + Prose.list(controlled) + ", by ridge regression on the same features and folds.");
        }
        return methods;
    }

    private static String resampled(Comparison comparison) {
        StudyCounts study = comparison.validation().studyCounts();
        if (!study.namesSubjects()) {
            return study.namesRecordings() ? "recordings" : Terms.row(comparison) + "s";
        }
        return comparison
                .headline()
                .protocol()
                .resampling(comparison.names().layout())
                .units();
    }
}
