package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.validate.Interval;

/** The headline method against chance: under each protocol, and without calibration where it rests on that. */
record HeadlineSection(Comparison comparison) {
    private static final int BINS = 40;

    private record Line(String name, Performance performance) {}

    Section write() {
        List<Line> lines = lines();
        List<Block> columns = new ArrayList<>(List.of(new Block.Stack(List.of(intervals(lines), table(lines)))));
        if (performance().permutedErrors().length > 0) {
            columns.add(permutations());
        }
        String study = new StudyReport(comparison.outputs(), comparison.names()).summary();
        return Section.of("The headline", new Block.Paragraph(study + " " + origin()), new Block.Beside(columns));
    }

    private Performance performance() {
        return comparison.headline().performance();
    }

    private boolean regresses() {
        return comparison.validation().regresses();
    }

    private String origin() {
        PrimaryOutcome headline = comparison.headline();
        if (!headline.nested()) {
            return "The model is " + Terms.method(comparison, headline.method())
                    + (headline.protocol().isHeldOut()
                            ? ", tested on " + headline.protocol().title()
                            : "") + ". It was fixed by the settings, not picked from the results.";
        }
        List<String> choices = comparison.statistics().get(0).nestedChoices().stream()
                .map(Method::describe)
                .distinct()
                .toList();
        return "Each fold chose its method within its own training data, so the headline includes the cost of choosing. The folds chose: "
                + String.join("; ", choices) + ".";
    }

    private List<Line> lines() {
        PrimaryOutcome headline = comparison.headline();
        List<Line> lines = new ArrayList<>();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            String name = "Protocol " + statistics.protocol().word();
            if (statistics.protocol() == headline.protocol()) {
                Optional<Performance> uncalibrated = comparison.answer(Question.UNCALIBRATED);
                String alone = uncalibrated.isPresent() ? "With calibration" : "Headline";
                lines.add(new Line(comparison.statistics().size() > 1 ? name : alone, headline.performance()));
                uncalibrated.ifPresent(without -> lines.add(new Line("Without calibration", without)));
            } else if (statistics.methods().contains(headline.method())) {
                lines.add(new Line(name, statistics.of(headline.method())));
            }
        }
        return lines;
    }

    private Figure intervals(List<Line> lines) {
        BarChart chart = new BarChart(Terms.measure(comparison), !regresses())
                .mark("chance", 1 - performance().chance())
                .include(1);
        for (Line line : lines) {
            Interval error = line.performance.error();
            chart.interval(line.name, 1 - error.value(), 1 - error.high(), 1 - error.low());
        }
        String caption = (Double.isNaN(performance().error().low())
                        ? ""
                        : (lines.size() > 1
                                ? "Lines are 95% confidence intervals. "
                                : "The line is the 95% confidence interval. "))
                + (regresses()
                        ? "r is the correlation of the predicted with the true values."
                        : "Balanced accuracy is the mean of the classes' accuracies.")
                + (lines.size() > 1 ? " The first line is the headline." : "");
        return new Figure("headline", "The headline against chance", caption, chart.draw());
    }

    private Figure permutations() {
        double[] errors = performance().permutedErrors();
        double lowest = regresses() ? -1 : 0;
        double step = (1 - lowest) / BINS;
        double[] counts = new double[BINS];
        for (double error : errors) {
            counts[Math.max(0, Math.min(BINS - 1, (int) ((1 - error - lowest) / step)))]++;
        }
        double[] middles = IntStream.range(0, BINS)
                .mapToDouble(bin -> lowest + (bin + 0.5) * step)
                .toArray();
        Chart chart = new Chart(
                        Terms.measure(comparison),
                        regresses() ? Scale.LINEAR : Scale.PERCENT,
                        "Permutations",
                        Scale.WHOLE)
                .bars("", middles, counts, step)
                .mark(
                        regresses() ? "true values" : "true labels",
                        1 - performance().error().value());
        String caption = "The results of " + Words.count(errors.length, "permutation")
                + " of the labels, with every step that sees them fitted again. With so many, p cannot fall below "
                + Numerals.significant(1.0 / (errors.length + 1), 2) + ".";
        return new Figure("permutations", "The permutation test", caption, chart.draw());
    }

    /** A column for each line of the figure, and only the rows that say something of their own. */
    private NumberedTable table(List<Line> lines) {
        Map<String, Function<Performance, Cell>> figures = new LinkedHashMap<>();
        figures.put(
                Terms.measure(comparison),
                one -> one.equals(performance())
                        ? score(one.error().value()).emphasised()
                        : score(one.error().value()));
        figures.put("95% CI", one -> Terms.range(comparison, one.error()));
        figures.put("p", one -> Cell.number(Numerals.significant(one.pValue(), 2)));
        figures.put("AUC", one -> Cell.fixed(Objects.requireNonNullElse(one.auc(), Double.NaN), 2));
        String caption = "";
        if (regresses()) {
            figures.put(
                    "R²",
                    one -> Cell.fixed(Objects.requireNonNull(one.regression()).r2(), 2));
            figures.put(
                    "Mean absolute error",
                    one -> Cell.number(Numerals.significant(
                            Objects.requireNonNull(one.regression()).mae(), 3)));
        } else if (performance().byPerson() != null
                && comparison.validation().studyCounts().repeatsSubjects()) {
            figures.put("By person", one -> score(one.personBalancedError()));
            caption = voted("person");
        } else if (Terms.votes(comparison)) {
            figures.put(
                    "By " + Terms.trial(comparison), one -> score(one.byVote().balancedError()));
            caption = voted(Terms.trial(comparison));
        }
        List<List<Cell>> rows = new ArrayList<>();
        figures.forEach((name, figure) -> {
            List<Cell> cells =
                    lines.stream().map(line -> figure.apply(line.performance)).toList();
            if (cells.stream().anyMatch(cell -> !cell.text().equals(Numerals.NONE))) {
                rows.add(Stream.concat(Stream.of(Cell.text(name)), cells.stream())
                        .toList());
            }
        });
        if (comparison.headline().nested() && comparison.statistics().size() > 1) {
            caption += " Under the other protocols, the method is the best over all folds: "
                    + comparison.headline().method().describe() + ".";
        }
        List<String> headings = Stream.concat(
                        Stream.of("Measure"), lines.stream().map(Line::name))
                .toList();
        return new NumberedTable("headline-figures", "The headline in figures", caption.strip(), headings, rows);
    }

    private Cell score(double error) {
        return Terms.score(comparison, error);
    }

    private String voted(String whole) {
        return "The last row is the balanced accuracy when each " + whole + " is classified once, by a vote of the "
                + Terms.row(comparison) + "s.";
    }
}
