package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Numerals;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What each input gave to the input {@code combined}, under the headline's protocol, selection and classifier. */
record Contributions(Comparison comparison) {
    private static final String INPUTS = "inputs";
    private static final String CORRELATION = "left_out_correlation";
    private static final String SHARE = "weight_share";

    private record Vote(Fit fit, InputKind inputs, double correlation, double weight) {}

    private Table byFold() {
        PrimaryOutcome headline = comparison.headline();
        List<Vote> votes = new ArrayList<>();
        for (Outputs.Made<Predictions> made : comparison.ofFolds(Predictions.class)) {
            InputKind inputs = made.scope().get(InputKind.class);
            if (made.scope().get(Fit.class).protocol() == headline.protocol()
                    && Method.at(made.scope()).equals(headline.method().on(inputs))) {
                Optional.ofNullable(made.value().evidence())
                        .ifPresent(evidence -> votes.add(
                                new Vote(made.value().fit(), inputs, evidence.correlation(), evidence.weight())));
            }
        }
        Map<Fit, Double> totals = votes.stream().collect(Collectors.toMap(Vote::fit, Vote::weight, Double::sum));
        return new ResultRows<>(votes)
                .text("fold", vote -> vote.fit.foldName())
                .text(INPUTS, vote -> vote.inputs.word())
                .number(CORRELATION, Vote::correlation)
                .number(SHARE, vote -> vote.weight / totals.getOrDefault(vote.fit, 1.0))
                .table();
    }

    Optional<ResultFile> file() {
        return Optional.of(byFold())
                .filter(table -> !table.isEmpty())
                .map(table -> ResultFile.csv("contributions.csv", table));
    }

    Section section() {
        Table byFold = byFold();
        ProtocolStatistics statistics = comparison.statistics().get(0);
        List<List<Cell>> rows = new ArrayList<>();
        for (InputKind input : comparison.validation().pipeline().inputs()) {
            DoubleColumn share = byFold.where(byFold.stringColumn(INPUTS).isEqualTo(input.word()))
                    .doubleColumn(SHARE);
            Method method = comparison.headline().method().on(input);
            if (!share.isEmpty() && statistics.methods().contains(method)) {
                Interval error = statistics.of(method).error();
                rows.add(List.of(
                        Cell.text(Prose.capitalised(input.title())),
                        Terms.score(comparison, error.value()),
                        Terms.range(comparison, error),
                        Cell.percent(share.mean())
                                .noted(Numerals.percent(share.min()) + " to " + Numerals.percent(share.max()))));
            }
        }
        String caption =
                "Each fold weighted the inputs by how well they did on training data that were left out in turn. The weight is the mean over the folds, with its range; contributions.csv has each fold's.";
        return new Section(
                "What each input contributed",
                rows.isEmpty()
                        ? List.of()
                        : List.of(new NumberedTable(
                                "contributions",
                                "Each input alone, and its weight in the headline",
                                caption,
                                List.of("Input", Terms.measure(comparison), "95% CI", "Weight"),
                                rows)));
    }
}
