package org.icaflow.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.base.StageCount;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Drawing.Anchor;
import org.icaflow.report.figure.Palette;

/** The stages of a run from top to bottom, as dots with a line from each to those that read it. The page shows it too. */
public final class StageGraph {
    /** In pixels. The page's style sheet gives the rows beside the graph the same height. */
    public static final int ROW = 36;

    public static final int WIDTH = 56;
    public static final int X = 44;
    private static final int NAME_WIDTH = 150;

    private StageGraph() {}

    public static int y(int row) {
        return row * ROW + ROW / 2;
    }

    /** A line that others imply is left out. One that passes other stages swings out, the further the more it passes. */
    public static Outline lines(List<StageCount> stages) {
        Outline lines = new Outline();
        List<BitSet> ancestors = new ArrayList<>();
        for (int to = 0; to < stages.size(); to++) {
            BitSet reached = new BitSet();
            for (int from = to - 1; from >= 0; from--) {
                if (stages.get(to).after().contains(stages.get(from).stage()) && !reached.get(from)) {
                    reached.set(from);
                    reached.or(ancestors.get(from));
                    int x = X - (to - from == 1 ? 0 : Math.min(52, 12 + 6 * (to - from)));
                    lines.move(X, y(from)).curve(x, y(from), x, y(to), X, y(to));
                }
            }
            ancestors.add(reached);
        }
        return lines;
    }

    static Drawing draw(List<StageCount> stages) {
        Drawing drawing = new Drawing(Drawing.COLUMN, Math.max(1, stages.size()) * ROW);
        drawing.stroke(lines(stages), Palette.MUTED, 1);
        for (int row = 0; row < stages.size(); row++) {
            StageCount stage = stages.get(row);
            boolean ran = stage.executed() > 0;
            drawing.rectangle(X - 6, y(row) - 6, 12, 12, ran ? Palette.colour(0) : Palette.PAPER)
                    .with("rx", 6)
                    .with("stroke", Palette.colour(0));
            drawing.text(Drawing.fitted(stage.stage(), NAME_WIDTH), WIDTH, y(row), Anchor.START);
            String executed = "executed " + stage.executed() + " in " + Numerals.fixed(stage.seconds(), 1) + " s";
            String reused = "reused " + stage.reused();
            drawing.text(
                            !ran ? reused : stage.reused() == 0 ? executed : executed + ", " + reused,
                            WIDTH + NAME_WIDTH,
                            y(row),
                            Anchor.START)
                    .with("fill", Palette.MUTED);
        }
        return drawing;
    }
}
