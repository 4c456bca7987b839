package org.icaflow.stages.classification;

import java.util.List;
import java.util.stream.Collectors;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.stages.Published;
import org.icaflow.stages.Publisher;
import org.icaflow.stages.Rows;
import org.icaflow.stages.ica.CleaningResults;
import org.icaflow.validate.Interval;
import tech.tablesaw.api.Table;

/** Publishes a comparison of methods. */
final class ComparisonPublisher implements Publisher {
    @Override
    public Published publish(Outputs outputs) {
        Comparison comparison = new Comparison(outputs);
        Published.Headline headline = figures(comparison.headline());
        Table summary = new Rows<>(List.of(headline))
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
        return new Showcase(comparison)
                .items().stream()
                        .findFirst()
                        .map(shown -> "The best " + Terms.of(shown.inputs()) + " on all the data: "
                                + shown.portrait().shown().stream()
                                        .map(column -> shown.portrait().names().get(column.index()))
                                        .collect(Collectors.joining(", "))
                                + "\n\n")
                        .orElse("");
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
                Words.of(headline.protocol()),
                headline.describeMethod());
    }
}
