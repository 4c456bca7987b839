package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.base.Numerals;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;

/** Table I of Vavrecka et al. for each protocol, and the paired differences between components and signal features. */
record MethodsComparedSection(Comparison comparison) {
    Section write() {
        ProtocolStatistics strictest = comparison.statistics().get(0);
        List<Block> blocks = new ArrayList<>();
        if (comparison.comparesMethods() && strictest.methods().size() > 1) {
            comparison.statistics().forEach(statistics -> blocks.add(tableOne(statistics)));
            blocks.addAll(differences(strictest));
            blocks.add(new Block.Folded("Every method with its confidence interval", List.of(inFull())));
        }
        return new Section("All methods", blocks);
    }

    private static <T> List<T> distinct(ProtocolStatistics statistics, Function<Method, T> part) {
        return statistics.methods().stream().map(part).distinct().toList();
    }

    private NumberedTable tableOne(ProtocolStatistics statistics) {
        List<InputKind> kinds = distinct(statistics, Method::inputs);
        List<String> classifiers = distinct(statistics, Method::classifier);
        List<NumberedTable.Group> groups = new ArrayList<>();
        List<String> headings = new ArrayList<>(List.of("Selection"));
        for (InputKind kind : kinds) {
            groups.add(new NumberedTable.Group(Prose.capitalised(kind.title()), classifiers.size()));
            headings.addAll(classifiers);
        }
        groups.add(0, new NumberedTable.Group("", 1));
        Method best = statistics.best();
        List<List<Cell>> rows = new ArrayList<>();
        for (Selection selection : distinct(statistics, Method::select)) {
            List<Cell> row = new ArrayList<>(List.of(Cell.text(Method.describe(selection))));
            for (InputKind kind : kinds) {
                classifiers.forEach(name -> row.add(cell(statistics, new Method(kind, selection, name), best)));
            }
            rows.add(row);
        }
        boolean heldOut = statistics.protocol().isHeldOut();
        return new NumberedTable(
                "methods-" + statistics.protocol().word(),
                Terms.measure(comparison)
                        + (heldOut ? " for " + statistics.protocol().title() : " under the paper protocol"),
                caption(statistics),
                kinds.equals(List.of(InputKind.TABLE)) ? List.of() : groups,
                headings,
                rows);
    }

    private String caption(ProtocolStatistics statistics) {
        if (!statistics.protocol().isHeldOut()) {
            return "As in Table I of Vavrecka et al., who give errors: the features are selected on all "
                    + Terms.row(comparison)
                    + "s, and nobody is held out. These figures do not say what to expect for a new person.";
        }
        return "Everything is fitted without the " + statistics.protocol().unit() + "s that it is tested on. Chance is "
                + Terms.score(comparison, statistics.performances().get(0).chance())
                        .text() + ". The highest of "
                + statistics.methods().size() + " figures is optimistic, since it is picked for being high.";
    }

    private Cell cell(ProtocolStatistics statistics, Method method, Method best) {
        if (!statistics.methods().contains(method)) {
            return Cell.percent(Double.NaN);
        }
        Cell cell = Terms.score(comparison, statistics.of(method).error().value());
        PrimaryOutcome headline = comparison.headline();
        if (!headline.nested() && statistics.protocol() == headline.protocol() && method.equals(headline.method())) {
            return cell.emphasised().noted("headline");
        }
        return method.equals(best) ? cell.noted("optimistic") : cell;
    }

    private List<Block> differences(ProtocolStatistics statistics) {
        if (statistics.differences().isEmpty()) {
            return List.of();
        }
        InputKind baseline = statistics.differences().get(0).against();
        List<List<Cell>> rows = statistics.differences().stream()
                .map(difference -> List.of(
                        Cell.text(Method.describe(difference.method().select())),
                        Cell.text(difference.method().classifier()),
                        Cell.number(points(difference.interval().value())),
                        Cell.number(span(difference.interval())),
                        Cell.text(difference.method().inputs().word())))
                .toList();
        NumberedTable table = new NumberedTable(
                "differences",
                "Each input minus the " + baseline.title() + ", "
                        + statistics.protocol().title(),
                "In " + unit()
                        + "; above 0, the input does better. The confidence intervals come from a paired bootstrap.",
                List.of("Selection", "Classifier", "Difference", "95% confidence interval", "Input"),
                rows);
        List<Block> blocks = new ArrayList<>();
        Method headline = comparison.headline().method();
        statistics.differences().stream()
                .filter(difference -> difference.method().on(headline.inputs()).equals(headline))
                .min(Comparator.comparing(difference -> !difference.method().equals(headline)))
                .ifPresent(difference -> blocks.add(new Block.Paragraph(verdict(difference))));
        blocks.add(
                new Block.Folded("The inputs against the " + baseline.title() + ", for every method", List.of(table)));
        return blocks;
    }

    private String verdict(ProtocolStatistics.Difference difference) {
        Interval interval = difference.interval();
        String conclusion;
        if (interval.high() < 0) {
            conclusion = Prose.capitalised(difference.method().inputs().title()) + " do better here.";
        } else if (interval.low() > 0) {
            conclusion = Prose.capitalised(difference.against().title()) + " do better here.";
        } else {
            conclusion = "This study does not show that either does better.";
        }
        return "With " + Method.describe(difference.method().select()) + " and "
                + difference.method().classifier() + ", the "
                + Terms.measure(comparison).toLowerCase(Locale.ROOT) + " of "
                + difference.method().inputs().title() + " minus that of "
                + difference.against().title() + " is " + points(interval.value())
                + (comparison.validation().regresses() ? "" : " percentage points")
                + (Double.isNaN(interval.low()) ? "" : " (95% confidence interval " + span(interval) + ")") + ". "
                + conclusion;
    }

    private String unit() {
        return comparison.validation().regresses() ? "units of r" : "percentage points of balanced accuracy";
    }

    private String span(Interval errors) {
        return Double.isNaN(errors.low()) ? Numerals.NONE : points(errors.high()) + " to " + points(errors.low());
    }

    /** The gain that goes with a difference of errors. */
    private String points(double errors) {
        return (errors < 0 ? "+" : "")
                + (comparison.validation().regresses() ? Numerals.fixed(-errors, 2) : Numerals.fixed(-100 * errors, 1));
    }

    private NumberedTable inFull() {
        List<List<Cell>> rows = new ArrayList<>();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            for (Method method : statistics.methods()) {
                Performance performance = statistics.of(method);
                rows.add(List.of(
                        Cell.text(statistics.protocol().word()),
                        Cell.text(method.describe()),
                        Terms.score(comparison, performance.error().value()),
                        Terms.range(comparison, performance.error()),
                        Cell.fixed(Objects.requireNonNullElse(performance.auc(), Double.NaN), 2),
                        Cell.number(Numerals.significant(performance.pValue(), 3))));
            }
        }
        return new NumberedTable(
                "results",
                "Every method",
                "Neither the confidence intervals nor p are corrected for the number of methods.",
                List.of("Protocol", "Method", Terms.measure(comparison), "95% CI", "AUC", "p"),
                rows);
    }
}
