package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.validate.Interval;

/** The headline method under each protocol, against chance. */
record HeadlineSection(Comparison comparison) {
    private static final int BINS = 40;

    private record Line(String name, Performance performance) {}

    Section write() {
        List<Line> lines = lines();
        List<Figure> figures = new ArrayList<>(List.of(intervals(lines)));
        if (comparison.headline().performance().permutedErrors().length > 0) {
            figures.add(permutations());
        }
        String study = new StudyReport(comparison.outputs(), comparison.names()).summary();
        return Section.of(
                "The headline", new Block.Paragraph(study + " " + origin()), new Block.Gallery(figures), table(lines));
    }

    private String origin() {
        PrimaryOutcome headline = comparison.headline();
        if (!headline.nested()) {
            return "The headline method (" + headline.method().describe()
                    + ") was fixed by the settings, not picked from the results.";
        }
        List<String> choices = comparison.statistics().get(0).nestedChoices().stream()
                .map(Method::describe)
                .distinct()
                .toList();
        return "Each fold chose its method within its own training data, so the headline includes the cost of choosing."
                + " The folds chose: " + String.join("; ", choices) + ".";
    }

    private List<Line> lines() {
        PrimaryOutcome headline = comparison.headline();
        List<Line> lines = new ArrayList<>();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            String name = Prose.capitalised(statistics.protocol().title());
            if (statistics.protocol() == headline.protocol()) {
                lines.add(new Line(name, headline.performance()));
            } else if (statistics.methods().contains(headline.method())) {
                lines.add(new Line(name, statistics.of(headline.method())));
            }
        }
        return lines;
    }

    private Figure intervals(List<Line> lines) {
        double chance = comparison.headline().performance().bySegment().chance();
        BarChart chart = new BarChart("Balanced error", true).mark("chance", chance);
        for (Line line : lines) {
            Interval error = line.performance.error();
            chart.interval(line.name, error.value(), error.low(), error.high());
        }
        String caption = "Lines are 95% confidence intervals. The balanced error is the mean of the classes' errors."
                + (lines.size() > 1 ? " The first line is the one to quote." : "");
        return new Figure("headline", "The headline method against chance", caption, chart.draw());
    }

    private Figure permutations() {
        Performance performance = comparison.headline().performance();
        double[] counts = new double[BINS];
        for (double error : performance.permutedErrors()) {
            counts[Math.min(BINS - 1, (int) (error * BINS))]++;
        }
        double[] middles =
                IntStream.range(0, BINS).mapToDouble(bin -> (bin + 0.5) / BINS).toArray();
        Chart chart = new Chart("Balanced error", Scale.PERCENT, "Permutations", Scale.WHOLE)
                .bars("", middles, counts, 1.0 / BINS)
                .mark("true labels", performance.error().value());
        int permutations = performance.permutedErrors().length;
        String caption = "The errors when the labels are permuted, and every step that sees them is fitted again. With "
                + Words.count(permutations, "permutation") + ", p cannot fall below "
                + Numerals.significant(1.0 / (permutations + 1), 3) + ".";
        return new Figure("permutations", "The permutation test", caption, chart.draw());
    }

    private NumberedTable table(List<Line> lines) {
        boolean permuted = !Double.isNaN(comparison.headline().performance().pValue());
        boolean grouped = comparison.validation().studyCounts().namesSubjects();
        String row = Terms.row(comparison);
        String trial = Terms.trial(comparison);
        List<String> headings = new ArrayList<>(List.of("Protocol", "Balanced error", "95% confidence interval"));
        headings.addAll(permuted ? List.of("p", "Error by " + row) : List.of("Error by " + row));
        headings.addAll(grouped ? List.of("by " + trial, "by subject") : List.of());
        List<List<Cell>> rows = new ArrayList<>();
        for (Line line : lines) {
            Performance performance = line.performance;
            Cell error = Cell.percent(performance.error().value());
            List<Cell> cells = new ArrayList<>(List.of(
                    Cell.text(line.name),
                    rows.isEmpty() ? error.emphasised() : error,
                    Terms.range(performance.error())));
            if (permuted) {
                cells.add(Cell.number(Numerals.significant(performance.pValue(), 3)));
            }
            cells.add(Cell.percent(performance.bySegment().error()));
            if (grouped) {
                cells.add(Cell.percent(performance.byVote().error()));
                cells.add(Cell.percent(performance.subjectError()));
            }
            rows.add(cells);
        }
        String caption = grouped
                ? "Each " + trial + " takes the class that most of its " + row
                        + "s were given. The error by subject is the mean of the subjects' own errors."
                : "";
        String nested = comparison.headline().nested() && lines.size() > 1
                ? " Below the first line, the method is the best over all folds: "
                        + comparison.headline().method().describe() + "."
                : "";
        return new NumberedTable("headline-errors", "Errors of the headline method", caption + nested, headings, rows);
    }
}
