package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Plane;
import org.icaflow.analysis.decoding.results.ReportedSelections.Shown;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage.Errors;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage.SelectionSummary;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage.ShownColumn;
import org.icaflow.analysis.decoding.steps.StandardiseStage;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.select.SubjectShare;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;

/** Table II and Figures 2 and 3 of Vavrecka et al.: the best columns, their classes, and their people. */
record ColumnsSection(Comparison comparison, ReportedSelections reported) {
    Section write() {
        List<Block> blocks = new ArrayList<>();
        for (Shown shown : reported.items()) {
            if (blocks.isEmpty()) {
                blocks.add(new Block.Paragraph(introduction(shown)));
            }
            blocks.add(tableTwo(shown));
            List<Figure> figures = new ArrayList<>(List.of(byClass(shown)));
            if (severalSubjects()) {
                figures.add(bySubject(shown));
            }
            blocks.add(new Block.Gallery(figures));
        }
        return new Section("The selected features", blocks);
    }

    private String introduction(Shown shown) {
        String text = "These features were selected on all the data by " + Method.describe(shown.selection())
                + ". Their accuracies, with " + classifier() + " in " + SelectionSummaryStage.FOLDS
                + " folds, are therefore optimistic: they compare the features, and do not replace the headline.";
        return severalSubjects()
                ? text
                        + " A feature's subject share is the part of its variation within a class that lies between people;"
                        + " above " + Words.number(SubjectShare.HIGH) + ", it mostly tells people apart."
                : text;
    }

    private String classifier() {
        ClassifierSettings settings =
                SelectionSummaryStage.classifier(comparison.validation().pipeline());
        return "the " + Words.of(settings.classifier()) + " classifier";
    }

    private boolean severalSubjects() {
        StudyCounts studyCounts = comparison.validation().studyCounts();
        return studyCounts.repeatsSubjects() && studyCounts.subjects().size() > 1;
    }

    private NumberedTable tableTwo(Shown shown) {
        SelectionSummary summary = shown.summary();
        Protocol protocol = comparison.headline().protocol();
        List<String> headings = new ArrayList<>(List.of("Feature", "Accuracy"));
        if (protocol.isHeldOut()) {
            headings.addAll(List.of("Across " + protocol.unit() + "s", "Chosen in"));
        }
        if (severalSubjects()) {
            headings.add("Subject share");
        }
        List<List<Cell>> rows = new ArrayList<>();
        for (ShownColumn column : summary.shown()) {
            String name = summary.names().get(column.index());
            String folds = shown.inFolds()
                    .map(some -> some.foldsWith(name) + " of "
                            + Words.count(some.chosen().size(), "fold"))
                    .orElse("");
            Cell share = Cell.fixed(column.subjectShare(), 2);
            boolean high = column.subjectShare() > SubjectShare.HIGH;
            rows.add(row(
                    comparison.meanings().explained(name),
                    column.alone(),
                    folds,
                    high ? share.noted("tells people apart") : share));
        }
        int count = summary.names().size();
        if (count > 1) {
            rows.add(row("All " + count + " together", summary.together(), "", Cell.number("")));
        }
        String caption =
                "Each feature is tested alone. They are listed in the order in which they add most. The accuracy is in folds of "
                        + Terms.row(comparison) + "s, as in Table II of Vavrecka et al."
                        + (protocol.isHeldOut()
                                ? "; beside it is the balanced accuracy in folds of whole " + protocol.unit()
                                        + "s, and how many of the headline's folds chose the feature too."
                                : "")
                        + (count > summary.shown().size()
                                ? " These are " + summary.shown().size() + " of " + count + "."
                                : "");
        return new NumberedTable(
                "best-" + shown.inputs().word(), "The best " + shown.inputs().title(), caption, headings, rows);
    }

    private List<Cell> row(String name, Errors errors, String folds, Cell share) {
        List<Cell> row = new ArrayList<>(List.of(Cell.text(name), Cell.percent(1 - errors.ofSegments())));
        if (comparison.headline().protocol().isHeldOut()) {
            row.addAll(List.of(Cell.percent(1 - errors.ofGroups()), Cell.number(folds)));
        }
        if (severalSubjects()) {
            row.add(share);
        }
        return row;
    }

    private Figure byClass(Shown shown) {
        Plane plane = shown.summary().plane();
        Chart chart = scatter(
                        shown,
                        comparison.names().labels().classes(),
                        comparison.names().labels().classOf())
                .regions(plane.scores());
        boolean two = plane.names().size() > 1;
        SelectionSummary summary = shown.summary();
        boolean skips = two
                && !plane.names()
                        .contains(summary.names().get(summary.shown().get(1).index()));
        boolean scaled = !comparison.ofFinalFit(StandardiseStage.Scaling.class).isEmpty();
        String row = Terms.row(comparison);
        String caption = (skips ? "Features that nearly copy the best one are passed over. " : "")
                + "The line is the boundary of "
                + classifier() + " on "
                + (two ? "these two" : "this one") + " alone." + (scaled ? " Values are z-scores." : "")
                + (plane.x().length > Chart.MOST_POINTS
                        ? " About " + Chart.MOST_POINTS + " of the " + plane.x().length + " " + row + "s are drawn."
                        : "")
                + (plane.rowsBeyond() > 0 ? " Beyond the axes: " + Words.count(plane.rowsBeyond(), row) + "." : "");
        String title =
                (two ? "The two best " : "The best of the ") + shown.inputs().title() + ", by class";
        return new Figure("boundary-" + shown.inputs().word(), title, caption, chart.draw());
    }

    private Figure bySubject(Shown shown) {
        Chart chart = scatter(
                shown,
                comparison.validation().studyCounts().subjects(),
                comparison.names().layout().subjects());
        String caption =
                "Where each person forms a cloud of their own, the features recognise people rather than classes.";
        return new Figure("subjects-" + shown.inputs().word(), "The same, by subject", caption, chart.draw());
    }

    private Chart scatter(Shown shown, List<String> groups, int[] groupOf) {
        Plane plane = shown.summary().plane();
        List<String> axes = plane.names();
        String upwards = axes.size() > 1 ? axes.get(1) : "Number of the " + Terms.row(comparison);
        Chart chart = new Chart(axes.get(0), Scale.LINEAR, upwards, Scale.LINEAR).within(plane.window());
        int[][] rowsOf = Indices.members(groupOf);
        for (int group = 0; group < rowsOf.length; group++) {
            int[] rows = rowsOf[group];
            chart.points(groups.get(group), Indices.pick(plane.x(), rows), Indices.pick(plane.y(), rows));
        }
        return chart;
    }
}
