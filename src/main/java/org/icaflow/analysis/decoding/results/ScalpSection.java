package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.analysis.decoding.ComponentNotes;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.results.Comparison.FoldSelections;
import org.icaflow.analysis.decoding.results.ReportedSelections.Shown;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage.SelectionSummary;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Section;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.numeric.Indices;

/** Maps of where the selected columns lie, and of the selected components. */
record ScalpSection(Comparison comparison, ReportedSelections reported) {
    Section write() {
        Study study = comparison.outputs().scope().get(Study.class);
        List<String> electrodes = electrodes(study);
        ScalpMap map = new ScalpMap(electrodes);
        List<Block> blocks = new ArrayList<>();
        // A table's columns need have nothing to do with electrodes.
        if (!reported.items().isEmpty() && (study.table() == null || map.drawsHeads())) {
            blocks.add(new Block.Gallery(reported.items().stream()
                    .map(shown -> counts(shown, electrodes, map))
                    .toList()));
            reported.items().forEach(shown -> blocks.addAll(patterns(shown.summary(), electrodes, map)));
        }
        return new Section("On the scalp", blocks);
    }

    private List<String> electrodes(Study study) {
        Study.Table table = study.table();
        return table == null
                ? study.channels()
                : table.columns().stream()
                        .flatMap(column -> electrodesOf(column).stream())
                        .distinct()
                        .toList();
    }

    private List<String> electrodesOf(String column) {
        return comparison.meanings().of(column).electrodes();
    }

    private Figure counts(Shown shown, List<String> electrodes, ScalpMap map) {
        List<List<String>> selections = shown.inFolds()
                .map(FoldSelections::chosen)
                .map(folds -> folds.stream().map(KeptColumns::names).toList())
                .orElse(List.of(shown.summary().names()));
        List<String> places = selections.stream()
                .flatMap(List::stream)
                .flatMap(column -> electrodesOf(column).stream())
                .toList();
        double[] counts = electrodes.stream()
                .mapToDouble(electrode -> Collections.frequency(places, electrode))
                .toArray();
        int chosen = selections.stream().mapToInt(List::size).sum();
        String caption = "How many features " + Method.describe(shown.selection()) + " chose at each electrode"
                + (selections.size() > 1 ? ", summed over the " + selections.size() + " folds." : ".")
                + commonest(electrodes, counts, chosen)
                + (places.size() > chosen ? " A feature of two electrodes counts at both." : "")
                + (shown.summary().components() == null
                        ? ""
                        : " A component is named after an electrode that it weighs; its own map shows where it arises.");
        return new Figure(
                "electrodes-" + shown.inputs().word(),
                "Where the selected " + shown.inputs().title() + " lie",
                caption,
                map.counts("Features selected", counts));
    }

    private static String commonest(List<String> electrodes, double[] counts, int columns) {
        double most = Arrays.stream(counts).max().orElse(0);
        int[] leaders = Indices.where(counts.length, electrode -> counts[electrode] == most);
        return leaders.length == 1
                ? " The most are at " + electrodes.get(leaders[0]) + ": " + Words.number(most) + " of " + columns + "."
                : "";
    }

    private static List<Block> patterns(SelectionSummary summary, List<String> electrodes, ScalpMap map) {
        ComponentNotes notes = summary.components();
        if (notes == null || notes.patterns().columns() != electrodes.size()) {
            return List.of();
        }
        List<Figure> maps = new ArrayList<>();
        for (int place = 0; place < summary.shown().size(); place++) {
            String name = summary.names().get(summary.shown().get(place).index());
            maps.add(new Figure(
                    "component-" + name,
                    name,
                    "",
                    map.map("Weight of the component", notes.patterns().row(place))));
        }
        String text = "The pattern of each component that was selected on all the data: how strongly it shows in its"
                + " feature at each electrode, scaled to length 1"
                + (notes.groups() > 1 ? " and averaged over the " + notes.groups() + " separate fits." : ".");
        return List.of(new Block.Paragraph(text), new Block.Gallery(maps));
    }
}
