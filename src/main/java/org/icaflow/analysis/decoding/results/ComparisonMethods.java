package org.icaflow.analysis.decoding.results;

import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Words;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.select.Search;
import org.icaflow.science.validate.StudyCounts;

/** The Methods paragraph of a comparison: what the route's stages say, and then how the headline was judged. */
final class ComparisonMethods {
    private ComparisonMethods() {}

    static Methods of(Comparison comparison) {
        Methods methods = new StudyReport(comparison.outputs(), comparison.names()).methods();
        PrimaryOutcome headline = comparison.headline();
        methods.say("The primary outcome was the balanced error (the mean of the classes' error rates)"
                + (headline.nested() || comparison.statistics().get(0).methods().size() == 1
                        ? ""
                        : " of " + primary(headline.method()))
                + ".");
        if (headline.nested()) {
            methods.say(
                    "For it, each fold chose among the methods by nested cross-validation within its training data.");
        }
        if (!Double.isNaN(headline.performance().error().low())) {
            methods.say("Its 95% confidence interval comes from a bootstrap over whole " + resampled(comparison)
                    + ", widened for their small number and for the training data that folds share.");
        }
        int permutations = headline.performance().permutedErrors().length;
        if (permutations > 0) {
            methods.say("Its p-value comes from " + Words.count(permutations, "permutation")
                    + " of the labels, with every step that sees labels fitted again.");
        }
        return methods.endWith("The analysis was run with icaflow, from seed "
                + comparison.validation().pipeline().seed() + ".");
    }

    private static String primary(Method method) {
        String features = method.select().search() == Search.NONE
                ? "without feature selection"
                : "after selection by " + Method.describe(method.select());
        return "the classifier " + method.classifier() + " on the "
                + method.inputs().title() + ", " + features;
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
