package org.icaflow.analysis.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.icaflow.analysis.effects.results.EffectsReport;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.publish.RowNames;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.analysis.time.TimeResults.Stretch;
import org.icaflow.base.Headline;
import org.icaflow.base.Headline.Verdict;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.FindingLines;
import org.icaflow.report.Prose;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.time.TimeCourses;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Says whether the epochs hold information, and at which times. */
public final class TimePublisher implements Publisher {
    private static final int MOST_NAMES = 4;

    /** Seconds by which a zero-phase low-pass may bring a response forward. */
    private static final double FILTER_SMEAR = 0.05;

    private static final Citation GENERALISATION = new Citation(
            "King and Dehaene, 2014",
            "King J-R, Dehaene S (2014). Characterizing the dynamics of mental representations: the temporal generalization method. Trends in Cognitive Sciences 18(4), 203-210.");
    private static final Citation NOISE_COVARIANCE = new Citation(
            "Guggenmos et al., 2018",
            "Guggenmos M, Sterzer P, Cichy RM (2018). Multivariate pattern analysis for MEG: a comparison of dissimilarity measures. NeuroImage 173, 434-447.");
    private static final Citation NO_ONSET = new Citation(
            "Sassenhagen and Draschkow, 2019",
            "Sassenhagen J, Draschkow D (2019). Cluster-based permutation tests of MEG/EEG data do not establish significance of effect latency or location. Psychophysiology 56(6), e13335.");

    @Override
    public Published publish(Outputs given) {
        Outputs.Made<TimeCourses> made = given.first(TimeCourses.class);
        Scope scope = made.scope();
        // Methods tells of the epochs and filters that were used.
        Outputs outputs = given.with(scope.get(TimePlan.class).pipeline());
        RowNames names = new RowNames(
                scope.get(StudyCounts.class),
                outputs.first(RowOrigins.class).value(),
                outputs.first(Labels.class).value());
        TimeResults results = new TimeResults(
                scope.get(TimePlan.class),
                names,
                made.value(),
                scope.get(TimePlan.class).times());
        Study study = scope.get(Study.class);
        StudyReport about = new StudyReport(outputs, names);
        EffectsReport confounds = new EffectsReport(outputs, Double.NaN, Map.of());
        List<String> rivals = new ArrayList<>(
                confounds.flagged().stream().map(Confound::words).toList());
        if (rivals.isEmpty()
                && names.layout().timeline().hasOneOrderOfBlocks(names.labels().classOf())) {
            rivals.add("the passing of time, since everyone has the classes in the same order of blocks");
        }
        Headline headline = headline(results, rivals);
        List<Section> sections = new TimeSections(
                        results,
                        new ScalpMap(study.members().get(0).recording().montage(study.channels())),
                        scope.get(Pipeline.class).time().patterns())
                .all(about.summary());
        sections.addAll(confounds.sections());
        return CleaningResults.addTo(
                new Published(
                        Stream.concat(results.files(study.channels()).stream(), confounds.files().stream())
                                .toList(),
                        new Report(
                                finding(results, headline, rivals),
                                cautions(results),
                                sections,
                                methods(
                                        results,
                                        outputs.first(Folds.class).value().count(),
                                        about.methods())),
                        "",
                        new ResultRows<>(List.of(headline))
                                .text("protocol", Headline::protocol)
                                .text("method", Headline::method)
                                .number(results.column(), Headline::value)
                                .number("low", Headline::low)
                                .number("high", Headline::high)
                                .number("p_value", Headline::pValue)
                                .table(),
                        headline),
                outputs);
    }

    private static Headline headline(TimeResults results, List<String> rivals) {
        Interval overall = results.found().overall();
        double p = results.found().pValue();
        Verdict verdict = Double.isNaN(p)
                ? Verdict.UNTESTED
                : p > Design.ALPHA ? Verdict.NOT_SHOWN : rivals.isEmpty() ? Verdict.EFFECT : Verdict.CONFOUNDED;
        return new Headline(
                results.regresses() ? Headline.Metric.R : Headline.Metric.AUC,
                overall.value(),
                overall.low(),
                overall.high(),
                results.chance(),
                p,
                verdict,
                results.plan().protocol().word(),
                results.plan().classifier().name() + " at each time",
                Double.NaN,
                null);
    }

    private static FindingLines finding(TimeResults results, Headline headline, List<String> rivals) {
        List<String> classes = results.names().labels().classes();
        String what = results.regresses()
                ? results.contrasts().get(0)
                : classes.size() > MOST_NAMES ? "the " + classes.size() + " classes" : Prose.list(classes);
        String direction = results.plan().pipeline().validate().direction();
        String done = (results.regresses() ? " be predicted " : " be told apart ")
                + results.plan().protocol().forWhom()
                + (direction.isEmpty() ? "" : ", " + direction);
        double least = results.found().leastP();
        String p = results.found().clusters().isEmpty()
                ? "no cluster"
                : "cluster p = " + Numerals.significant(headline.pValue(), 2);
        String answer = switch (Objects.requireNonNull(headline.verdict())) {
            case EFFECT -> what + " can" + done + " (" + p + ").";
            case CONFOUNDED ->
                "the result for " + what + " (" + p + ") cannot be told from " + Prose.list(rivals) + ".";
            case NOT_SHOWN ->
                "the result for " + what + " cannot be told from chance at any time (" + p
                        + (least > Design.ALPHA
                                ? "; so few people, recordings or permutations cannot give a p below "
                                        + Numerals.significant(least, 2)
                                : "")
                        + ").";
            case UNTESTED ->
                "the result for " + what
                        + " was not tested against chance. Set validate.permutations, such as 1000, or extend recommended-time.yaml.";
        };
        double[] times = results.times();
        String interval = Double.isNaN(headline.low())
                ? ""
                : "95% CI " + Numerals.fixed(headline.low(), 2) + " to " + Numerals.fixed(headline.high(), 2) + "; ";
        FindingLines lines = new FindingLines(Prose.capitalised(answer))
                .with(
                        "Mean " + results.measure(),
                        Numerals.fixed(headline.value(), 2) + " from "
                                + TimeResults.milliseconds(times[results.plan().event()]) + " to "
                                + TimeResults.milliseconds(times[times.length - 1]) + " ms (" + interval + "chance "
                                + Numerals.plain(results.chance()) + ")");
        if (headline.verdict() != Verdict.EFFECT) {
            return lines;
        }
        List<String> stretches = results.stretches().stream()
                .filter(Stretch::isSignificant)
                .map(one -> TimeResults.milliseconds(one.from()) + " to " + TimeResults.milliseconds(one.to()) + " ms")
                .toList();
        return lines.with(
                        "Peak",
                        Numerals.fixed(results.found().mean()[results.peak()], 2) + " at "
                                + TimeResults.milliseconds(times[results.peak()]) + " ms")
                .with(
                        "When",
                        (stretches.size() == 1 ? "The cluster spans about " : "The clusters span about ")
                                + Prose.list(stretches, MOST_NAMES) + ". The edges of a cluster are not tested.");
    }

    private static List<String> cautions(TimeResults results) {
        List<String> cautions = new ArrayList<>();
        double[] times = results.times();
        if (times[times.length - 1] > 0
                && results.stretches().stream().anyMatch(one -> one.isSignificant() && one.from() < -FILTER_SMEAR)) {
            cautions.add(
                    "A significant cluster reaches into the time before the event. Unless the event is a response or was foreseeable, that points to trials in blocks, to overlap with the trial before, or to a high-pass filter that spreads a slow wave.");
        }
        List<String> unscored = results.comparesPeople()
                ? List.of()
                : results.plan().study().tested().counts().stream()
                        .map(count -> results.plan().study().subjects().get(count.subject()))
                        .distinct()
                        .filter(Predicate.not(results.people()::contains))
                        .toList();
        if (!unscored.isEmpty()) {
            cautions.add("There is no time course for " + Prose.list(unscored, 2 * MOST_NAMES)
                    + ", since no fold tests trials of theirs that differ in "
                    + (results.regresses() ? "the target." : "class."));
        }
        return cautions;
    }

    private static Methods methods(TimeResults results, int folds, Methods methods) {
        TimePlan plan = results.plan();
        String direction = plan.pipeline().validate().direction();
        String model = plan.classifier().isClosedForm()
                ? (results.regresses() ? "ridge regression" : "shrinkage LDA") + " with one covariance for all times "
                        + methods.cite(NOISE_COVARIANCE) + ", whose correlations were shrunk by 10%"
                : plan.classifier().weka() == null
                        ? "the classifier " + plan.classifier().name()
                        : "Weka's " + plan.classifier().name();
        methods.about(Methods.Topic.MODEL)
                .say("At each time, the amplitudes of all channels were decoded by " + model
                        + ". The same trials were used at every time.")
                .about(Methods.Topic.VALIDATION)
                .say(plan.protocol().methodsSentence(plan.study(), folds, "epochs", methods))
                .say(
                        direction.isEmpty()
                                ? ""
                                : "Transfer was tested " + direction
                                        + ": the models learned only from the former, and were tested only on the latter.")
                .say(
                        "Performance was "
                                + (results.regresses() ? "Pearson's r" : "the area under the ROC curve (AUC)")
                                + (results.contrasts().size() > 1 ? ", averaged over each class against the rest" : "")
                                + (results.comparesPeople()
                                        ? ", taken across the subjects' mean scores within each fold and averaged over the folds."
                                        : ", taken within each subject and fold, and averaged over folds and then over subjects."));
        if (results.generalisedTimes().length > 0) {
            methods.say("For temporal generalisation, each time's model was tested at every time "
                    + methods.cite(GENERALISATION) + ".");
        }
        methods.say("Patterns are the covariance of each channel with the held-out score "
                + methods.cite(Citation.PATTERNS) + ".");
        if (!Double.isNaN(results.found().leastP())) {
            methods.say(
                    "Clusters of adjacent times above chance were formed at a one-sided p of 0.05, and their summed "
                            + (plan.flips() > 0
                                    ? "t across subjects was tested against "
                                            + Math.round(1 / results.found().leastP() - 1) + " flips of sign "
                                    : "z was tested against " + Words.count(plan.permutations(), "permutation")
                                            + " of the labels ")
                            + methods.cite(Citation.CLUSTERS)
                            + (plan.flips() > 0
                                    ? ". A significant cluster had to pass as many random combinations of the subjects' permuted labellings too"
                                    : "")
                            + ". A cluster's edges are not estimates of latency "
                            + methods.cite(NO_ONSET) + ".");
        }
        return methods;
    }
}
