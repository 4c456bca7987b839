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
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.science.classify.LeftOut;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What each input gave to the input {@code combined}, under the headline's protocol, selection and classifier. */
record Contributions(Comparison comparison) {
    private static final String INPUTS = "inputs";
    private static final String CORRELATION = "left_out_correlation";
    private static final String SHARE = "weight_share";

    private record Vote(Fit fit, InputKind inputs, double correlation) {}

    private Table byFold() {
        PrimaryOutcome headline = comparison.headline();
        List<Vote> votes = new ArrayList<>();
        for (Outputs.Made<Predictions> made : comparison.ofFolds(Predictions.class)) {
            InputKind inputs = made.scope().get(InputKind.class);
            if (made.scope().get(Fit.class).protocol() == headline.protocol()
                    && Method.at(made.scope()).equals(headline.method().on(inputs))) {
                Optional.ofNullable(made.value().evidence())
                        .ifPresent(evidence -> votes.add(new Vote(made.value().fit(), inputs, evidence.correlation())));
            }
        }
        Map<Fit, Double> totals = votes.stream()
                .collect(Collectors.toMap(Vote::fit, vote -> LeftOut.weight(vote.correlation), Double::sum));
        return new ResultRows<>(votes)
                .text("fold", vote -> vote.fit.foldName())
                .text(INPUTS, vote -> vote.inputs.word())
                .number(CORRELATION, Vote::correlation)
                .number(SHARE, vote -> LeftOut.weight(vote.correlation) / totals.getOrDefault(vote.fit, 1.0))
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
        BarChart shares = new BarChart("Share of the weight", true);
        BarChart errors = new BarChart("Balanced error", true)
                .mark("chance", comparison.headline().performance().bySegment().chance());
        for (InputKind input : comparison.validation().pipeline().inputs()) {
            Table own = byFold.where(byFold.stringColumn(INPUTS).isEqualTo(input.word()));
            Method method = comparison.headline().method().on(input);
            if (!own.isEmpty()) {
                DoubleColumn share = own.doubleColumn(SHARE);
                shares.interval(input.title(), share.mean(), share.min(), share.max());
            }
            if (statistics.methods().contains(method)) {
                Interval error = statistics.of(method).error();
                errors.interval(input.title(), error.value(), error.low(), error.high());
            }
        }
        return new Section(
                "What each input contributed",
                byFold.isEmpty()
                        ? List.of()
                        : List.of(
                                new Block.Paragraph(
                                        "In each fold, every input was weighted by the square of the correlation between its scores and the classes, for training data that were left out in turn. No weight saw a test "
                                                + Terms.row(comparison)
                                                + ". contributions.csv has each fold's figures."),
                                new Block.Gallery(List.of(
                                        new Figure(
                                                "contributions",
                                                "The weight of each input",
                                                "The mean over the folds; lines run from the least to the most.",
                                                shares.draw()),
                                        new Figure(
                                                "errors-by-input",
                                                "Each input alone, and all combined",
                                                "Lines are 95% confidence intervals.",
                                                errors.draw())))));
    }
}
