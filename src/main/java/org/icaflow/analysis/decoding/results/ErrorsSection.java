package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.base.Numerals;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.StudyCounts;

/** Which classes and which people the headline method gets right and wrong. */
record ErrorsSection(Comparison comparison) {
    private static final int MOST_CLASSES = 8;
    private static final int MOST_CONFUSIONS = 10;
    private static final int MOST_NAMES = 24;

    Section write() {
        String title = "By class and by person";
        if (comparison.validation().regresses()) {
            return Section.of(title);
        }
        Performance performance = comparison.headline().performance();
        StudyCounts study = comparison.validation().studyCounts();
        List<Block> tables = new ArrayList<>();
        if (classes().size() > MOST_CLASSES) {
            tables.add(commonestConfusions(performance.bySegment()));
        } else {
            tables.add(confusion(Terms.row(comparison) + "s", performance.bySegment()));
            Confusion people = performance.byPerson();
            if (people != null && study.repeatsSubjects()) {
                tables.add(confusion("people", people));
            } else if (Terms.votes(comparison)) {
                tables.add(confusion(Terms.trial(comparison) + "s", performance.byVote()));
            }
        }
        List<Block> columns = new ArrayList<>(List.of(new Block.Stack(tables)));
        if (study.repeatsSubjects() && study.subjects().size() > 1) {
            columns.add(bySubject(performance));
        }
        boolean averaged = Math.abs(performance.bySegment().balancedError()
                        - performance.error().value())
                > 1e-9;
        return averaged
                ? Section.of(
                        title,
                        new Block.Paragraph("The table pools all " + Terms.row(comparison)
                                + "s, whereas the headline is the mean of the people's own accuracies."),
                        new Block.Beside(columns))
                : Section.of(title, new Block.Beside(columns));
    }

    private List<String> classes() {
        return comparison.names().labels().classes();
    }

    private NumberedTable confusion(String units, Confusion confusion) {
        List<String> classes = classes();
        List<String> headings = new ArrayList<>(List.of("True class"));
        headings.addAll(classes);
        headings.add("Right");
        List<List<Cell>> rows = new ArrayList<>();
        for (int label = 0; label < classes.size(); label++) {
            int[] counts = confusion.counts()[label];
            List<Cell> row = new ArrayList<>(List.of(Cell.text(classes.get(label))));
            for (int predicted = 0; predicted < counts.length; predicted++) {
                Cell cell = Cell.count(counts[predicted]);
                row.add(predicted == label ? cell.emphasised() : cell);
            }
            row.add(Cell.percent(confusion.recall(label)));
            rows.add(row);
        }
        List<NumberedTable.Group> groups = List.of(
                new NumberedTable.Group("", 1),
                new NumberedTable.Group("Predicted", classes.size()),
                new NumberedTable.Group("", 1));
        return new NumberedTable(
                "confusion-" + units,
                "Confusion matrix of the " + confusion.total() + " " + units,
                "",
                groups,
                headings,
                rows);
    }

    private NumberedTable commonestConfusions(Confusion confusion) {
        record Mistake(String label, String predicted, int count, double share) {}
        List<Mistake> mistakes = new ArrayList<>();
        int[][] counts = confusion.counts();
        for (int label = 0; label < counts.length; label++) {
            double size = Arrays.stream(counts[label]).sum();
            for (int predicted = 0; predicted < counts.length; predicted++) {
                if (predicted != label && counts[label][predicted] > 0) {
                    mistakes.add(new Mistake(
                            classes().get(label),
                            classes().get(predicted),
                            counts[label][predicted],
                            counts[label][predicted] / size));
                }
            }
        }
        List<List<Cell>> rows = mistakes.stream()
                .sorted(Comparator.comparingDouble(Mistake::share).reversed())
                .limit(MOST_CONFUSIONS)
                .map(one -> List.of(
                        Cell.text(one.label), Cell.text(one.predicted), Cell.count(one.count), Cell.percent(one.share)))
                .toList();
        DoubleSummaryStatistics recalls = IntStream.range(0, counts.length)
                .mapToDouble(confusion::recall)
                .filter(Double::isFinite)
                .summaryStatistics();
        return new NumberedTable(
                "confusions",
                "The commonest confusions",
                "The classes' accuracies run from " + Numerals.percent(recalls.getMin()) + " to "
                        + Numerals.percent(recalls.getMax()) + ". confusion.csv has the whole matrix.",
                List.of(
                        "True class",
                        "Taken for",
                        Prose.capitalised(Terms.row(comparison)) + "s",
                        "Share of the class"),
                rows);
    }

    private Figure bySubject(Performance performance) {
        List<Confusion> subjects = performance.bySubject();
        double[] accuracies =
                subjects.stream().mapToDouble(own -> 1 - own.balancedError()).toArray();
        List<Integer> ranked = IntStream.range(0, subjects.size())
                .filter(subject -> subjects.get(subject).total() > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(subject -> -accuracies[subject]))
                .toList();
        boolean oneClassEach = performance.byPerson() != null;
        String measure = oneClassEach
                ? Prose.capitalised(Terms.row(comparison)) + "s classified correctly"
                : "Balanced accuracy";
        IntFunction<String> group =
                subject -> oneClassEach && classes().size() <= MOST_CLASSES ? onlyClass(subjects.get(subject)) : "";
        Drawing drawing;
        if (ranked.size() <= MOST_NAMES) {
            BarChart chart = new BarChart(measure, true)
                    .mark("chance", 1 - performance.chance())
                    .include(1);
            ranked.forEach(subject -> chart.bar(
                    comparison.validation().studyCounts().subjects().get(subject)
                            + (oneClassEach ? " (" + onlyClass(subjects.get(subject)) + ")" : ""),
                    accuracies[subject]));
            drawing = chart.draw();
        } else {
            Chart chart = new Chart("People, by rank", Scale.WHOLE, measure, Scale.PERCENT)
                    .level("chance", 1 - performance.chance())
                    .includeY(0)
                    .includeY(1);
            IntStream.range(0, ranked.size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            rank -> group.apply(ranked.get(rank)), TreeMap::new, Collectors.toList()))
                    .forEach((name, ranks) -> chart.points(
                            name,
                            ranks.stream().mapToDouble(rank -> rank + 1).toArray(),
                            ranks.stream()
                                    .mapToDouble(rank -> accuracies[ranked.get(rank)])
                                    .toArray()));
            drawing = chart.draw();
        }
        return new Figure(
                "accuracy-by-person",
                "Each person's accuracy",
                "The " + ranked.size() + " people who were tested, best first. subjects.csv has their figures.",
                drawing);
    }

    private String onlyClass(Confusion own) {
        return classes().get(Indices.where(own.counts().length, label -> !Double.isNaN(own.recall(label)))[0]);
    }
}
