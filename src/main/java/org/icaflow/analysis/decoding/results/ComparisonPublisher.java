package org.icaflow.analysis.decoding.results;

import java.util.List;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.science.validate.Interval;
import tech.tablesaw.api.Table;

/** Publishes a comparison of methods. */
public final class ComparisonPublisher implements Publisher {
    @Override
    public Published publish(Outputs outputs) {
        Comparison comparison = new Comparison(outputs);
        Published.Headline headline = figures(comparison.headline());
        Table summary = new ResultRows<>(List.of(headline))
                .text("protocol", Published.Headline::protocol)
                .text("method", Published.Headline::method)
                .number("balanced_error", Published.Headline::balancedError)
                .number("low", Published.Headline::low)
                .number("high", Published.Headline::high)
                .number("p_value", Published.Headline::pValue)
                .table();
        Published published = new Published(
                new ComparisonFiles(comparison).all(),
                ComparisonReport.of(comparison, new Finding(comparison)),
                TableOne.text(comparison) + selected(comparison),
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

    private static Published.Headline figures(Headline headline) {
        Performance performance = headline.performance();
        Interval error = performance.balancedError();
        return new Published.Headline(
                error.value(),
                error.low(),
                error.high(),
                performance.bySegment().chance(),
                performance.pValue(),
                headline.protocol().word(),
                headline.releasedName());
    }
}
