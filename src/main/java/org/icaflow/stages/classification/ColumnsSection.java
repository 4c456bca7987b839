package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.numeric.Indices;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Chart;
import org.icaflow.report.Figure;
import org.icaflow.report.Scale;
import org.icaflow.report.Section;
import org.icaflow.report.Table;
import org.icaflow.select.SubjectShare;
import org.icaflow.stages.classification.PortraitStage.Column;
import org.icaflow.stages.classification.PortraitStage.Errors;
import org.icaflow.stages.classification.PortraitStage.Portrait;
import org.icaflow.stages.classification.Showcase.Shown;
import org.icaflow.stages.table.Census;
import org.icaflow.validate.Protocol;

/** Table II and Figures 2 and 3 of Vavrecka et al.: the best columns, their classes, and their people. */
record ColumnsSection(Comparison comparison, Showcase showcase) {
    Section write() {
        List<Block> blocks = new ArrayList<>();
        for (Shown shown : showcase.items()) {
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
        return new Section("The selected columns", blocks);
    }

    private String introduction(Shown shown) {
        String text = "These columns were selected on all the data by " + Method.describe(shown.selection())
                + ". Their errors, with " + classifier() + " in " + PortraitStage.FOLDS
                + " folds, are therefore optimistic: they compare the columns, and do not replace the headline.";
        return severalSubjects()
                ? text
                        + " A column's subject share is the part of its variation within a class that lies between people;"
                        + " above " + Words.number(SubjectShare.HIGH) + ", it mostly tells people apart."
                : text;
    }

    private String classifier() {
        ClassifierSettings settings =
                PortraitStage.classifier(comparison.validation().pipeline());
        return "the " + Words.of(settings.classifier()) + " classifier";
    }

    private boolean severalSubjects() {
        Census census = comparison.validation().census();
        return census.namesSubjects() && census.subjects().size() > 1;
    }

    private Table tableTwo(Shown shown) {
        Portrait portrait = shown.portrait();
        Protocol protocol = comparison.headline().protocol();
        List<String> headings = new ArrayList<>(List.of("Column", "Error"));
        if (protocol.isHeldOut()) {
            headings.addAll(List.of("Across " + Words.of(protocol), "Chosen in"));
        }
        if (severalSubjects()) {
            headings.add("Subject share");
        }
        List<List<Cell>> rows = new ArrayList<>();
        for (Column column : portrait.shown()) {
            String name = portrait.names().get(column.index());
            String folds = shown.inFolds()
                    .map(some -> some.foldsWith(name) + " of "
                            + Words.count(some.chosen().size(), "fold"))
                    .orElse("");
            Cell share = Cell.fixed(column.subjectShare(), 2);
            boolean high = column.subjectShare() > SubjectShare.HIGH;
            rows.add(row(name, column.alone(), folds, high ? share.noted("tells people apart") : share));
        }
        int count = portrait.names().size();
        if (count > 1) {
            rows.add(row("All " + count + " together", portrait.together(), "", Cell.number("")));
        }
        String caption = "Each alone, in the order in which they add most. The error is in folds of "
                + Terms.row(comparison) + "s, as in Table II of Vavrecka et al."
                + (protocol.isHeldOut()
                        ? "; beside it is the balanced error in folds of whole " + Words.of(protocol)
                                + ", and how many of the headline's folds chose the column too."
                        : "")
                + (count > portrait.shown().size()
                        ? " These are " + portrait.shown().size() + " of " + count + "."
                        : "");
        return new Table(
                "best-" + Words.of(shown.inputs()), "The best " + Terms.of(shown.inputs()), caption, headings, rows);
    }

    private List<Cell> row(String name, Errors errors, String folds, Cell share) {
        List<Cell> row = new ArrayList<>(List.of(Cell.text(name), Cell.percent(errors.ofSegments())));
        if (comparison.headline().protocol().isHeldOut()) {
            row.addAll(List.of(Cell.percent(errors.ofGroups()), Cell.number(folds)));
        }
        if (severalSubjects()) {
            row.add(share);
        }
        return row;
    }

    private Figure byClass(Shown shown) {
        Plane plane = shown.portrait().plane();
        Chart chart = scatter(
                        shown,
                        comparison.names().labels().classes(),
                        comparison.names().labels().classOf())
                .regions(plane.scores());
        boolean two = plane.names().size() > 1;
        Portrait portrait = shown.portrait();
        boolean skips = two
                && !plane.names()
                        .contains(portrait.names().get(portrait.shown().get(1).index()));
        boolean scaled = !comparison.ofFinalFit(StandardiseStage.Scaling.class).isEmpty();
        String row = Terms.row(comparison);
        String caption = (skips ? "Near copies of the best are passed over. " : "") + "The line is the boundary of "
                + classifier() + " on "
                + (two ? "these two" : "this one") + " alone." + (scaled ? " Values are z-scores." : "")
                + (plane.x().length > Chart.MOST_POINTS
                        ? " About " + Chart.MOST_POINTS + " of the " + plane.x().length + " " + row + "s are drawn."
                        : "")
                + (plane.rowsBeyond() > 0 ? " Beyond the axes: " + Words.count(plane.rowsBeyond(), row) + "." : "");
        String title = (two ? "The two best " : "The best of the ") + Terms.of(shown.inputs()) + ", by class";
        return new Figure("boundary-" + Words.of(shown.inputs()), title, caption, chart.draw());
    }

    private Figure bySubject(Shown shown) {
        Chart chart = scatter(
                shown,
                comparison.validation().census().subjects(),
                comparison.names().layout().subjects());
        String caption =
                "Where each person forms a cloud of their own, the columns recognise people rather than classes.";
        return new Figure("subjects-" + Words.of(shown.inputs()), "The same, by subject", caption, chart.draw());
    }

    private Chart scatter(Shown shown, List<String> groups, int[] groupOf) {
        Plane plane = shown.portrait().plane();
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
