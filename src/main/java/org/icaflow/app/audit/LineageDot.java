package org.icaflow.app.audit;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.engine.store.InputRecord;

/** A lineage in Graphviz's DOT language, with arrows from what was read to what read it. */
public final class LineageDot {
    private final Set<String> lines = new LinkedHashSet<>();

    private LineageDot() {}

    /** @param eachUnit a node for each unit, in place of one for each stage */
    public static String of(Lineage lineage, boolean eachUnit) {
        LineageDot dot = new LineageDot();
        for (InputRecord input : lineage.inputs()) {
            Stream<String> files = input.files().stream()
                    .map(file -> Path.of(file.path()).getFileName() + " " + RecordText.hash(file.sha256()));
            dot.node("#" + input.number(), "note", Stream.concat(Stream.of(input.name()), files));
        }
        if (eachUnit) {
            lineage.units().forEach(dot::add);
        } else {
            Folded.of(lineage).values().forEach(dot::add);
        }
        return dot.lines.stream()
                .map(line -> "  " + line + ";\n")
                .collect(Collectors.joining("", "digraph " + quoted("run " + lineage.run()) + " {\n", "}\n"));
    }

    private void add(UnitFacts unit) {
        String origin = unit.madeBy() == null ? "failed" : "made by " + unit.madeBy();
        node("#" + unit.number(), "box", Stream.of(unit.describe(), origin));
        unit.inputs().forEach(input -> edge("#" + input, "#" + unit.number()));
    }

    private void add(Folded stage) {
        node(stage.stage(), "box", Stream.of(stage.title(), stage.labels(), stage.origin()));
        stage.reads().forEach(read -> edge(read, stage.stage()));
        stage.inputs().forEach(input -> edge("#" + input.number(), stage.stage()));
    }

    private void node(String id, String shape, Stream<String> label) {
        String text = label.filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
        lines.add(quoted(id) + " [shape=" + shape + ", label=" + quoted(text) + "]");
    }

    private void edge(String from, String to) {
        lines.add(quoted(from) + " -> " + quoted(to));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
