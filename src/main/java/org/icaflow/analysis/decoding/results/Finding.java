package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.effects.Confounds;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.FindingLines;
import org.icaflow.report.Prose;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Diagnostic;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.Permutations;

/** Says in a few short lines what a comparison found, with the answer first. */
record Finding(Comparison comparison, Claim claim, Answers answers, String where) {
    private static final int MOST_CLASSES = 4;

    FindingLines lines() {
        return new FindingLines(Prose.capitalised(answer()))
                .with(performance().regression() == null ? "Balanced accuracy" : "Correlation", figure())
                .with("Error", regressionErrors())
                .with("By person", byPerson())
                .with("By " + comparison.headline().protocol().unit(), new GroupFigures(comparison).line())
                .with("Contrasts", answers.line(Question.Kind.CONTRAST))
                .with("Regions", answers.line(Question.Kind.REGION))
                .with("Repeats", new Stability(comparison).repeatsLine())
                .with("Learning curve", new Stability(comparison).curveLine())
                .with("Where", claim.verdict() == Headline.Verdict.CONFOUNDED ? "" : where)
                .with("Checked", checked());
    }

    private Performance performance() {
        return comparison.headline().performance();
    }

    private String answer() {
        String target = comparison.validation().pipeline().data().target();
        List<String> classes = comparison.names().labels().classes();
        String what = target != null
                ? target
                : classes.size() > MOST_CLASSES ? "the " + classes.size() + " classes" : Prose.list(classes);
        String done = (target == null ? " be told apart " : " be predicted ")
                + comparison.headline().protocol().forWhom()
                + across();
        String result = "the result for " + what + (across().isEmpty() ? "" : across() + ",");
        String p = "p = " + Numerals.significant(performance().pValue(), 2);
        return switch (claim.verdict()) {
            case EFFECT -> what + " can" + done + " (" + p + ").";
            case CONFOUNDED -> result + " cannot be told from " + Prose.list(claim.rivals()) + ".";
            case NOT_SHOWN -> result + " cannot be told from chance (" + p + whyUnreachable() + ").";
            case UNTESTED ->
                "the result for " + what + " "
                        + comparison.headline().protocol().forWhom() + (across().isEmpty() ? "" : across() + ",")
                        + " was not tested against chance. Set validate.permutations, such as 1000, or extend recommended.yaml.";
        };
    }

    private String across() {
        String direction = comparison.validation().pipeline().validate().direction();
        return direction.isEmpty() ? "" : ", " + direction;
    }

    private String whyUnreachable() {
        double labellings = new Permutations(
                        comparison.names().layout(),
                        comparison.names().labels(),
                        comparison.headline().protocol(),
                        comparison.folds(),
                        0)
                .design()
                .count();
        if (2 / labellings > Design.ALPHA) {
            return "; the labels can be permuted in only " + Words.count(Math.round(labellings), "way")
                    + ", so a test needs more people or recordings";
        }
        return 1.0 / (1 + performance().permutedErrors().length) > Design.ALPHA
                ? "; a test needs at least 19 permutations"
                : "";
    }

    private String figure() {
        Interval error = performance().error();
        boolean regresses = performance().regression() != null;
        List<String> notes = new ArrayList<>();
        if (!Double.isNaN(error.low())) {
            notes.add("95% CI " + plain(error.high()) + " to " + plain(error.low()));
        }
        if (!regresses) {
            notes.add("chance " + plain(performance().chance()));
        }
        if (claim.verdict() == Headline.Verdict.CONFOUNDED) {
            notes.add("p = " + Numerals.significant(performance().pValue(), 2));
        }
        boolean borrows = comparison.ofFolds(Predictions.class).stream()
                .anyMatch(made -> made.value().hasBorrowed());
        return figure(comparison, error.value())
                + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")")
                + comparison
                        .answer(Question.UNCALIBRATED)
                        .map(without -> " after calibration on the person's unlabelled data, "
                                + plain(without.error().value()) + "% without")
                        .orElse("")
                + (borrows ? ". Each person's model starts from the other people's" : "");
    }

    /** The accuracy in percent, which is whole unless chance is under 10, or the correlation. */
    static String plain(Comparison comparison, double error) {
        return comparison.validation().regresses()
                ? Numerals.fixed(1 - error, 2)
                : Numerals.fixed(
                        100 * (1 - error), comparison.headline().performance().chance() > 0.9 ? 1 : 0);
    }

    /** Such as "78%" or "r = 0.41". */
    static String figure(Comparison comparison, double error) {
        return comparison.validation().regresses() ? "r = " + plain(comparison, error) : plain(comparison, error) + "%";
    }

    private String plain(double error) {
        return plain(comparison, error);
    }

    private String regressionErrors() {
        Headline.Regression figures = performance().regression();
        return figures == null
                ? ""
                : "Mean absolute error " + Numerals.significant(figures.mae(), 3) + ", against "
                        + Numerals.significant(figures.baselineMae(), 3) + " for predicting the mean; R² = "
                        + Numerals.fixed(figures.r2(), 2);
    }

    /** For a diagnosis, the figures that a clinician asks for. */
    private String byPerson() {
        Confusion people = performance().byPerson();
        if (people == null
                || !comparison.headline().protocol().isHeldOut()
                || !comparison.validation().studyCounts().repeatsSubjects()) {
            return "";
        }
        List<String> classes = comparison.names().labels().classes();
        String accuracy = plain(people.balancedError()) + "% with one decision for each person";
        if (classes.size() != 2) {
            return accuracy;
        }
        int positive = RocSection.positive(classes);
        Diagnostic figures = Objects.requireNonNull(performance().diagnostics()).get(positive);
        return accuracy + ": sensitivity for " + classes.get(positive) + " " + share(figures.sensitivity())
                + ", specificity " + share(figures.specificity()) + ", AUC "
                + Numerals.fixed(figures.auc().value(), 2) + range(figures.auc(), value -> Numerals.fixed(value, 2));
    }

    private String share(Interval share) {
        return plain(1 - share.value()) + "%" + range(share, value -> plain(1 - value));
    }

    private static String range(Interval interval, DoubleFunction<String> spelled) {
        return Double.isNaN(interval.low())
                ? ""
                : " (" + spelled.apply(interval.low()) + " to " + spelled.apply(interval.high()) + ")";
    }

    private String checked() {
        if (comparison.outputs().all(Confounds.class).isEmpty()) {
            return "The route looks for no confound.";
        } else if (claim.flagged().isEmpty()) {
            // Removed or not, unlike mains says that the classes were not recorded alike.
            boolean mainsDiffers = comparison.outputs().first(Confounds.class).value().all().stream()
                    .anyMatch(one -> one.name().equals("mains") && one.isClear());
            return mainsDiffers
                    ? "The recordings differ in mains noise, which was removed. No other confound was found."
                    : "No confound was found.";
        }
        String differing = "It goes with "
                + Prose.list(claim.flagged().stream().map(Confound::words).toList());
        List<String> held = claim.passed().stream()
                .map(repeat -> repeat.control().words() + " (" + plain(repeat.error())
                        + (performance().regression() == null ? "%" : "") + ", p = "
                        + Numerals.significant(repeat.p(), 2) + ")")
                .distinct()
                .toList();
        return claim.verdict() == Headline.Verdict.EFFECT
                ? differing + ", but holds " + Prose.list(held) + "."
                : differing + ". confounds.csv has the figures.";
    }
}
