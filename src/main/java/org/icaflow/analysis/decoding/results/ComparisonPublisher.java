package org.icaflow.analysis.decoding.results;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.effects.ControlledHeadlines;
import org.icaflow.analysis.effects.results.EffectsReport;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Headline;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import tech.tablesaw.api.Table;

/** Publishes a comparison of methods. */
public final class ComparisonPublisher implements Publisher {
    @Override
    public Published publish(Outputs outputs) {
        Comparison comparison = new Comparison(outputs);
        ControlledHeadlines controls = outputs.all(ControlledHeadlines.class).stream()
                .findFirst()
                .map(Outputs.Made::value)
                .orElse(new ControlledHeadlines(List.of()));
        EffectsReport effects = new EffectsReport(
                outputs,
                Terms.quoted(
                        comparison, comparison.headline().performance().error().value()),
                controls.repeats().stream()
                        .collect(Collectors.toMap(
                                ControlledHeadlines.Repeat::property,
                                repeat -> new EffectsReport.Controlled(
                                        Terms.quoted(comparison, repeat.error()), repeat.p()))));
        Claim claim = Claim.of(comparison, effects.flagged(), controls);
        Headline headline = figures(comparison, claim);
        Answers answers = Answers.of(comparison, claim);
        Table summary = new ResultRows<>(List.of(headline))
                .text("protocol", Headline::protocol)
                .text("method", Headline::method)
                .number(headline.metric().column(), Headline::value)
                .number("low", Headline::low)
                .number("high", Headline::high)
                .number("p_value", Headline::pValue)
                .table();
        Published published = new Published(
                Stream.of(
                                new ComparisonFiles(comparison).all(),
                                answers.file().stream().toList(),
                                effects.files())
                        .flatMap(List::stream)
                        .toList(),
                ComparisonReport.of(comparison, new Finding(comparison, claim, answers, effects.where()), effects),
                (comparison.comparesMethods() ? TableOne.text(comparison) : "") + selected(comparison),
                summary,
                headline);
        return CleaningResults.addTo(published, outputs);
    }

    /** Where the effect lies, for those who read only the terminal. */
    private static String selected(Comparison comparison) {
        return new ReportedSelections(comparison)
                .items().stream()
                        .findFirst()
                        .map(shown -> "The best " + shown.inputs().title() + " on all the data:"
                                + shown.summary().shown().stream()
                                        .map(column -> "\n  "
                                                + comparison
                                                        .meanings()
                                                        .explained(shown.summary()
                                                                .names()
                                                                .get(column.index())))
                                        .collect(Collectors.joining())
                                + shown.inFolds()
                                        .map(ComparisonPublisher::stability)
                                        .orElse("") + "\n\n")
                        .orElse("");
    }

    private static String stability(Comparison.FoldSelections folds) {
        return Double.isNaN(folds.stability())
                ? ""
                : "\nTwo folds have " + Words.percent(folds.stability())
                        + " of their selected features in common, on average.";
    }

    private static Headline figures(Comparison comparison, Claim claim) {
        PrimaryOutcome outcome = comparison.headline();
        Performance performance = outcome.performance();
        double one = Terms.quoted(comparison, performance.error().low());
        double other = Terms.quoted(comparison, performance.error().high());
        return new Headline(
                performance.regression() == null ? Headline.Metric.BALANCED_ERROR : Headline.Metric.R,
                Terms.quoted(comparison, performance.error().value()),
                Math.min(one, other),
                Math.max(one, other),
                Terms.quoted(comparison, performance.chance()),
                performance.pValue(),
                claim.verdict(),
                outcome.protocol().word(),
                outcome.describeMethod(),
                comparison
                        .answer(Question.UNCALIBRATED)
                        .map(without -> without.error().value())
                        .orElse(Double.NaN),
                performance.regression());
    }
}
