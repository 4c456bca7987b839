package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.numeric.Indices;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.ScalpMap;
import org.icaflow.report.Section;
import org.icaflow.stages.classification.Comparison.FoldSelections;
import org.icaflow.stages.classification.PortraitStage.Portrait;
import org.icaflow.stages.classification.Showcase.Shown;
import org.icaflow.study.Study;

/** Maps of where the selected columns lie, and of the selected components. */
record ScalpSection(Comparison comparison, Showcase showcase) {
    Section write() {
        Study study = comparison.outputs().scope().get(Study.class);
        List<String> electrodes = electrodes(study);
        ScalpMap map = new ScalpMap(electrodes);
        List<Block> blocks = new ArrayList<>();
        // A table's columns need have nothing to do with electrodes.
        if (!showcase.items().isEmpty() && (study.table() == null || map.drawsHeads())) {
            blocks.add(new Block.Gallery(showcase.items().stream()
                    .map(shown -> counts(shown, electrodes, map))
                    .toList()));
            showcase.items().forEach(shown -> blocks.addAll(patterns(shown.portrait(), electrodes, map)));
        }
        return new Section("On the scalp", blocks);
    }

    private static List<String> electrodes(Study study) {
        Study.Table table = study.table();
        return table == null
                ? study.channels()
                : table.columns().stream()
                        .flatMap(column -> electrodesOf(column).stream())
                        .distinct()
                        .toList();
    }

    /** One for "Pz:std", two for "P7/P8:theta-coherence", and none for a name of another form. */
    private static List<String> electrodesOf(String column) {
        int colon = column.lastIndexOf(':');
        if (colon < 0) {
            return List.of();
        }
        String place = column.substring(0, colon);
        return column.endsWith("-coherence") ? Arrays.asList(place.split("/", -1)) : List.of(place);
    }

    private static Figure counts(Shown shown, List<String> electrodes, ScalpMap map) {
        List<List<String>> selections = shown.inFolds()
                .map(FoldSelections::chosen)
                .map(folds -> folds.stream().map(Chosen::names).toList())
                .orElse(List.of(shown.portrait().names()));
        List<String> places = selections.stream()
                .flatMap(List::stream)
                .flatMap(column -> electrodesOf(column).stream())
                .toList();
        double[] counts = electrodes.stream()
                .mapToDouble(electrode -> Collections.frequency(places, electrode))
                .toArray();
        String caption = "How many columns " + Method.describe(shown.selection()) + " chose at each electrode"
                + (selections.size() > 1 ? ", summed over the " + selections.size() + " folds." : ".")
                + commonest(
                        electrodes,
                        counts,
                        selections.stream().mapToInt(List::size).sum())
                + (shown.portrait().components() == null
                        ? ""
                        : " A component is named after an electrode that it weighs; its own map shows where it arises.");
        return new Figure(
                "electrodes-" + Words.of(shown.inputs()),
                "Where the selected " + Terms.of(shown.inputs()) + " lie",
                caption,
                map.counts("Columns selected", counts));
    }

    private static String commonest(List<String> electrodes, double[] counts, int columns) {
        double most = Arrays.stream(counts).max().orElse(0);
        int[] leaders = Indices.where(counts.length, electrode -> counts[electrode] == most);
        return leaders.length == 1
                ? " The most are at " + electrodes.get(leaders[0]) + ": " + Words.number(most) + " of " + columns + "."
                : "";
    }

    private static List<Block> patterns(Portrait portrait, List<String> electrodes, ScalpMap map) {
        ComponentNotes notes = portrait.components();
        if (notes == null || notes.patterns().columns() != electrodes.size()) {
            return List.of();
        }
        List<Figure> maps = new ArrayList<>();
        for (int place = 0; place < portrait.shown().size(); place++) {
            String name = portrait.names().get(portrait.shown().get(place).index());
            maps.add(new Figure(
                    "component-" + name, name, "", map.weights(notes.patterns().row(place))));
        }
        String text = "The pattern of each component that was selected on all the data: how strongly it shows in its"
                + " feature at each electrode, scaled to length 1"
                + (notes.groups() > 1 ? " and averaged over the " + notes.groups() + " separate fits." : ".");
        return List.of(new Block.Paragraph(text), new Block.Gallery(maps));
    }
}
