package org.icaflow.analysis.decoding.results;

import java.util.function.Function;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Headline;
import org.icaflow.report.Cell;
import org.icaflow.report.Prose;
import org.icaflow.science.select.Search;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;

/** The words that the sections of a comparison's report share. */
final class Terms {
    private Terms() {}

    /** "segment", or "row" for a feature table. */
    static String row(Comparison comparison) {
        return StudyReport.rowWord(comparison.outputs().scope());
    }

    /** What one vote stands for. */
    static String trial(Comparison comparison) {
        return comparison.validation().pipeline().segment().events().isEmpty() ? "recording" : "event";
    }

    /** Whether a vote has several rows to count. */
    static boolean votes(Comparison comparison) {
        Performance performance = comparison.headline().performance();
        return comparison.validation().studyCounts().namesRecordings()
                && performance.byVote().total() < performance.bySegment().total();
    }

    /** What readers are given in place of an error. */
    static String measure(Comparison comparison) {
        return comparison.validation().regresses() ? "Correlation r" : "Balanced accuracy";
    }

    /** The accuracy that goes with an error, or in a regression the correlation. */
    static Cell score(Comparison comparison, double error) {
        return comparison.validation().regresses() ? Cell.fixed(1 - error, 2) : Cell.percent(1 - error);
    }

    /** The confidence interval of such a score. */
    static Cell range(Comparison comparison, Interval error) {
        String low = score(comparison, error.high()).text();
        return Cell.number(
                Double.isNaN(error.low())
                        ? low
                        : low + " to " + score(comparison, error.low()).text());
    }

    /** Such as "a ridge classifier on band covariances and power spectra". */
    static String method(Comparison comparison, Method method) {
        Pipeline pipeline = comparison.validation().pipeline();
        String model = pipeline.classify().stream()
                .filter(one -> one.name().equals(method.classifier()))
                .findFirst()
                .map(one ->
                        one.isClosedForm() && comparison.validation().regresses() ? "ridge regression" : one.title())
                .orElse(method.classifier());
        return model + " on the "
                + Prose.list(method.inputs().parts(pipeline.inputs()).stream()
                        .map(InputKind::title)
                        .toList())
                + (method.select().search() == Search.NONE
                        ? ""
                        : ", after selection by " + Method.describe(method.select()));
    }

    /** As files have it: the balanced error, or the correlation. */
    static double quoted(Comparison comparison, double error) {
        return comparison.validation().regresses() ? 1 - error : error;
    }

    static String column(Comparison comparison) {
        return (comparison.validation().regresses() ? Headline.Metric.R : Headline.Metric.BALANCED_ERROR).column();
    }

    /** Adds the columns of such a figure and its interval. */
    static <T> ResultRows<T> figures(ResultRows<T> rows, Comparison comparison, Function<T, Performance> performance) {
        Function<T, Interval> error = performance.andThen(Performance::error);
        boolean regresses = comparison.validation().regresses();
        return rows.number(
                        column(comparison),
                        item -> quoted(comparison, error.apply(item).value()))
                .number(
                        "low",
                        item -> regresses
                                ? 1 - error.apply(item).high()
                                : error.apply(item).low())
                .number(
                        "high",
                        item -> regresses
                                ? 1 - error.apply(item).low()
                                : error.apply(item).high());
    }
}
