package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.StudyCounts;

/** Which classes and which people the headline method gets wrong. */
record ErrorsSection(Comparison comparison) {
    private static final int MOST_SUBJECTS = 40;

    Section write() {
        Performance performance = comparison.headline().performance();
        StudyCounts studyCounts = comparison.validation().studyCounts();
        List<Block> matrices = new ArrayList<>(List.of(confusion(Terms.row(comparison), performance.bySegment())));
        if (studyCounts.namesSubjects()) {
            matrices.add(confusion(Terms.trial(comparison), performance.byVote()));
        }
        String text =
                "For the headline method, " + comparison.headline().protocol().title() + ".";
        List<Block> columns = new ArrayList<>(List.of(new Block.Stack(matrices)));
        if (studyCounts.namesSubjects() && studyCounts.subjects().size() > 1) {
            columns.add(bySubject(performance.bySubject()));
        }
        return Section.of("Where the errors fall", new Block.Paragraph(text), new Block.Beside(columns));
    }

    private NumberedTable confusion(String unit, Confusion confusion) {
        List<String> classes = comparison.names().labels().classes();
        List<String> headings = new ArrayList<>(List.of("True class"));
        headings.addAll(classes);
        headings.add("Error");
        List<List<Cell>> rows = new ArrayList<>();
        for (int label = 0; label < classes.size(); label++) {
            int[] counts = confusion.counts()[label];
            List<Cell> row = new ArrayList<>(List.of(Cell.text(classes.get(label))));
            for (int predicted = 0; predicted < counts.length; predicted++) {
                Cell cell = Cell.count(counts[predicted]);
                row.add(predicted == label ? cell.emphasised() : cell);
            }
            double size = Arrays.stream(counts).sum();
            row.add(Cell.percent((size - counts[label]) / size));
            rows.add(row);
        }
        List<NumberedTable.Group> groups = List.of(
                new NumberedTable.Group("", 1),
                new NumberedTable.Group("Predicted", classes.size()),
                new NumberedTable.Group("", 1));
        return new NumberedTable(
                "confusion-" + unit + "s", Prose.capitalised(unit) + "s by class", "", groups, headings, rows);
    }

    private Figure bySubject(List<Confusion> subjects) {
        List<Integer> tested = IntStream.range(0, subjects.size())
                .filter(subject -> subjects.get(subject).total() > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        subject -> -subjects.get(subject).error()))
                .toList();
        BarChart chart = new BarChart("Error", true);
        tested.stream().limit(MOST_SUBJECTS).forEach(subject -> {
            Confusion own = subjects.get(subject);
            chart.bar(comparison.validation().studyCounts().subjects().get(subject) + onlyClass(own), own.error());
        });
        String caption =
                "The share of each person's " + Terms.row(comparison) + "s that got the wrong class, worst first."
                        + (tested.size() > MOST_SUBJECTS
                                ? " These are " + MOST_SUBJECTS + " of " + tested.size() + "; subjects.csv has all."
                                : "");
        return new Figure("errors-by-subject", "Error by subject", caption, chart.draw());
    }

    /** Such as " (rest)" for a subject who has one class, and else nothing. */
    private String onlyClass(Confusion own) {
        int[] present = IntStream.range(0, own.counts().length)
                .filter(label -> Arrays.stream(own.counts()[label]).sum() > 0)
                .toArray();
        return present.length == 1
                ? " (" + comparison.names().labels().classes().get(present[0]) + ")"
                : "";
    }
}
