package org.icaflow.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.icaflow.report.RunFacts.Stage;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Drawing.Anchor;
import org.icaflow.report.figure.Palette;

/**
 * The stages of a run, one a line, each joined to those whose outputs it read. A link that a longer path implies is left
 * out, and one that skips lines bows out to the left.
 */
final class StageGraph {
    private static final double LINE = 38;
    private static final double BOX_HEIGHT = 24;
    private static final double BOX_LEFT = 52;
    private static final double BOX_WIDTH = 150;

    private StageGraph() {}

    static Drawing draw(List<Stage> unordered) {
        List<Stage> stages = inputsFirst(unordered);
        List<String> names = stages.stream().map(Stage::name).toList();
        Drawing drawing = new Drawing(Drawing.COLUMN, Math.max(1, stages.size()) * LINE);
        List<BitSet> ancestors = new ArrayList<>();
        for (int line = 0; line < stages.size(); line++) {
            BitSet reached = new BitSet();
            for (int earlier = line - 1; earlier >= 0; earlier--) {
                if (stages.get(line).after().contains(names.get(earlier)) && !reached.get(earlier)) {
                    drawLink(drawing, earlier, line);
                    reached.set(earlier);
                    reached.or(ancestors.get(earlier));
                }
            }
            ancestors.add(reached);
            drawStage(drawing, stages.get(line), middle(line));
        }
        return drawing;
    }

    /** Keeps the given order as far as it can, and wholly where stages read from each other in a ring. */
    private static List<Stage> inputsFirst(List<Stage> stages) {
        List<Stage> waiting = new ArrayList<>(stages);
        List<Stage> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Stage next = waiting.stream()
                    .filter(stage -> waiting.stream()
                            .noneMatch(other -> !other.name().equals(stage.name())
                                    && stage.after().contains(other.name())))
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private static double middle(int line) {
        return (line + 0.5) * LINE;
    }

    private static void drawLink(Drawing drawing, int from, int to) {
        if (to == from + 1) {
            double x = BOX_LEFT + BOX_WIDTH / 2;
            double tip = middle(to) - BOX_HEIGHT / 2;
            drawing.line(x, middle(from) + BOX_HEIGHT / 2, x, tip - 4, Palette.MUTED);
            drawing.fill(new Outline().stamp(x, tip, "l-4-6h8z"), Palette.MUTED);
            return;
        }
        double bow = BOX_LEFT - Math.min(20 + 7.0 * (to - from), 64);
        Outline link = new Outline()
                .move(BOX_LEFT, middle(from) + 5)
                .curve(bow, middle(from) + 5, bow, middle(to) - 4, BOX_LEFT - 5, middle(to) - 4);
        drawing.stroke(link, Palette.MUTED, 1);
        drawing.fill(new Outline().stamp(BOX_LEFT, middle(to) - 4, "l-6-4v8z"), Palette.MUTED);
    }

    private static void drawStage(Drawing drawing, Stage stage, double y) {
        boolean ran = stage.executed() > 0;
        drawing.rectangle(BOX_LEFT, y - BOX_HEIGHT / 2, BOX_WIDTH, BOX_HEIGHT, ran ? "#dcecf7" : Palette.PAPER)
                .with("rx", 5)
                .with("stroke", ran ? Palette.colour(0) : Palette.MUTED)
                .with("stroke-dasharray", ran ? "none" : "4 3");
        drawing.text(Drawing.fitted(stage.name(), BOX_WIDTH), BOX_LEFT + BOX_WIDTH / 2, y, Anchor.MIDDLE);
        List<String> done = new ArrayList<>();
        if (ran) {
            done.add("executed " + stage.executed() + " in " + Numerals.fixed(stage.seconds(), 1) + " s");
        }
        if (stage.reused() > 0) {
            done.add("reused " + stage.reused());
        }
        drawing.text(done.isEmpty() ? "no units" : String.join(", ", done), BOX_LEFT + BOX_WIDTH + 10, y, Anchor.START)
                .with("fill", ran ? Palette.INK : Palette.MUTED);
    }
}
