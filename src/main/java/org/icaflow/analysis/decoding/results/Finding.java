package org.icaflow.analysis.decoding.results;

import static org.icaflow.base.Words.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.DesignFlaws;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.engine.Outputs;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.select.SubjectShare;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutation;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Says in plain words what a comparison found, and what to be wary of. */
final class Finding {
    /** By how much {@code paper} must beat the held-out error to be warned of. */
    private static final double FLATTERY = 0.1;

    private static final double SIGNIFICANT = 0.05;
    private static final int ENOUGH_LABELLINGS = 100;

    /** What the class without the condition is usually called. */
    private static final Pattern CONTROLS = Pattern.compile(
            "(?i).*(control|healthy|normal|typical).*|(?i)(hc|ctl|ctrl|con|cn|td|no|none|neg|negative|0)");

    private final Comparison comparison;
    private final Headline headline;

    Finding(Comparison comparison) {
        this.comparison = comparison;
        this.headline = comparison.headline();
    }

    String sentences() {
        Performance performance = headline.performance();
        Interval error = performance.balancedError();
        double chance = performance.bySegment().chance();

        String interval = Double.isNaN(error.low())
                ? ""
                : "95% confidence interval " + percent(error.low()) + " to " + percent(error.high()) + "; ";
        String p = Double.isNaN(performance.pValue())
                ? ""
                : String.format(Locale.ROOT, "; p = %.3g", performance.pValue());
        return headline.protocol().forWhom() + ", the balanced error is " + percent(error.value()) + " (" + interval
                + "chance is " + percent(chance) + p + "). " + verdict(error, chance) + " Method: "
                + headline.describeMethod() + "." + byPerson() + normalisation();
    }

    /** For a diagnosis, the figures that a clinician asks for. */
    private String byPerson() {
        Confusion people = headline.performance().byPerson();
        if (people == null
                || !headline.protocol().isHeldOut()
                || !comparison.validation().studyCounts().repeatsSubjects()) {
            return "";
        }
        List<String> classes = comparison.names().labels().classes();
        String error = " With one decision for each person, the balanced error is " + percent(people.balancedError());
        if (classes.size() != 2) {
            return error + ".";
        }
        int negative = CONTROLS.matcher(classes.get(1)).matches()
                        && !CONTROLS.matcher(classes.get(0)).matches()
                ? 1
                : 0;
        return error + ": sensitivity " + percent(people.recall(1 - negative)) + " (" + classes.get(1 - negative)
                + "), specificity " + percent(people.recall(negative)) + " (" + classes.get(negative) + ").";
    }

    private String normalisation() {
        return comparison.outputs().all(SubjectScaling.class).isEmpty()
                        || !headline.protocol().keepsPeopleWhole()
                ? ""
                : " Each tested person was normalised by their own data, without labels, so predict needs recordings of a new person in every class, in about the study's proportions.";
    }

    private String verdict(Interval error, double chance) {
        if (!headline.protocol().isHeldOut()) {
            return "That says little about new data.";
        } else if (Double.isNaN(error.high())) {
            return "The study is too small for a confidence interval.";
        }
        double p = headline.performance().pValue();
        if (error.high() < chance) {
            return p > SIGNIFICANT ? unconfirmed() : "That is better than chance.";
        }
        return p <= SIGNIFICANT
                ? "The permutation test finds an effect, though the confidence interval still reaches chance."
                : "That is not clearly better than chance.";
    }

    private String unconfirmed() {
        int permutations = comparison.validation().pipeline().validate().permutations();
        return 1.0 / (1 + permutations) > SIGNIFICANT
                ? "The confidence interval lies below chance, but a test needs at least 19 permutations."
                : "The confidence interval lies below chance, but the permutation test does not confirm an effect.";
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (!headline.protocol().isHeldOut()) {
            cautions.add(
                    "Only the paper protocol was run. Its selection has seen the test rows, and a person's segments are "
                            + "in both training and test, so the error is optimistic. "
                            + (comparison.validation().studyCounts().namesSubjects()
                                    ? "Add subjects or recordings to validate.protocols."
                                    : "Give the table a subject column to get the error for new people."));
        }
        cautions.addAll(new DesignFlaws(comparison.validation()).cautions());
        flattery().ifPresent(cautions::add);
        individualDifferences().ifPresent(cautions::add);
        fewLabellings().ifPresent(cautions::add);
        normalisationDeclined().ifPresent(cautions::add);
        return cautions;
    }

    private Optional<String> fewLabellings() {
        if (!(headline.performance().pValue() > SIGNIFICANT)) {
            return Optional.empty();
        }
        Outputs outputs = comparison.outputs();
        return outputs.all(Folds.class).stream()
                .filter(made -> made.scope().get(Protocol.class) == headline.protocol())
                .findFirst()
                .map(folds -> new Permutation(
                                outputs.first(RowOrigins.class).value(),
                                outputs.first(Labels.class).value(),
                                headline.protocol(),
                                folds.value())
                        .count())
                .filter(ways -> ways < ENOUGH_LABELLINGS)
                .map(
                        ways -> "The labels can be permuted in only " + Math.round(ways)
                                + " ways here, so even a strong effect may not"
                                + " give a small p. Where each person has one class, fewer folds or validate.folds: all with equal priors allow more.");
    }

    /** Where most people have every class, the few others are more likely a gap than the design. */
    private Optional<String> normalisationDeclined() {
        StudyCounts studyCounts = comparison.validation().studyCounts();
        List<String> lacking = studyCounts.subjectsLackingAClass();
        boolean automatic = comparison.validation().pipeline().features().normalise() == FeatureSettings.Normalise.AUTO
                && headline.protocol().suitsNormalising(studyCounts);
        return automatic
                        && !lacking.isEmpty()
                        && 2 * lacking.size() < studyCounts.subjects().size()
                ? Optional.of("features.normalise: auto stayed off, since a class is missing for "
                        + String.join(", ", lacking) + ". Without them in the study, the error may be much lower.")
                : Optional.empty();
    }

    private Optional<String> flattery() {
        Optional<ProtocolStatistics> paper = comparison.statistics(Protocols.PAPER);
        if (paper.isEmpty() || !headline.protocol().isHeldOut()) {
            return Optional.empty();
        }
        ProtocolStatistics heldOut = comparison.statistics().get(0);
        double chance = headline.performance().bySegment().chance();
        // The headline's own gap speaks first; else that of the figure a reader would be most tempted to quote.
        return Stream.of(headline.method(), paper.get().best())
                .filter(method -> error(heldOut, method) - error(paper.get(), method) > FLATTERY)
                .filter(method -> error(paper.get(), method) < chance - FLATTERY / 2)
                .findFirst()
                .map(method -> "The paper-protocol figure is not to be trusted: " + method.describe() + " has "
                        + percent(error(paper.get(), method)) + " balanced error under it, but "
                        + percent(error(heldOut, method))
                        + " held out. That protocol selects features on all segments, and "
                        + "tests on segments of the same people and recordings that it trained on, so it rewards "
                        + "recognising them." + ownIca(method));
    }

    private String ownIca(Method method) {
        IcaSettings.Fit fit = comparison.validation().pipeline().components().fit();
        return method.inputs() == InputKind.COMPONENTS && fit != IcaSettings.Fit.POOLED
                ? " An ICA fitted to each " + (fit == IcaSettings.Fit.SUBJECT ? "subject" : "recording")
                        + " makes that easy, even for labels assigned at random."
                : "";
    }

    private Optional<String> individualDifferences() {
        double[] shares = comparison.selections().stream()
                .filter(some -> some.protocol() == headline.protocol()
                        && some.inputs() == headline.method().inputs()
                        && some.selection().equals(headline.method().select()))
                .flatMap(some -> some.chosen().stream())
                .flatMapToDouble(chosen -> Arrays.stream(chosen.subjectShares()))
                .toArray();
        long high =
                Arrays.stream(shares).filter(share -> share > SubjectShare.HIGH).count();
        return comparison.validation().studyCounts().repeatsSubjects() && 2 * high > shares.length
                ? Optional.of("The selected features mostly tell people apart: in " + high + " of the " + shares.length
                        + " that the folds chose, over half of the variation within a class lies between subjects. "
                        + "preselect.max-subject-share: 0.5 bars such features.")
                : Optional.empty();
    }

    private static double error(ProtocolStatistics statistics, Method method) {
        return statistics.of(method).balancedError().value();
    }
}
