package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.icaflow.engine.store.StageProgress;

/**
 * The stages from top to bottom, with a line from each to those that read it. A line that others imply is left out.
 *
 * @param lines the data of SVG paths
 */
public record StageGraph(List<StageProgress> stages, List<String> lines) {
    /** In pixels. The style sheet gives the rows beside the graph the same height. */
    public static final int ROW = 36;

    public static final int WIDTH = 56;
    public static final int X = 44;

    static StageGraph of(List<StageProgress> stages) {
        List<String> names = stages.stream().map(StageProgress::stage).toList();
        List<Set<Integer>> ancestors = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int to = 0; to < stages.size(); to++) {
            Set<Integer> reached = new HashSet<>();
            for (int from = to - 1; from >= 0; from--) {
                if (stages.get(to).after().contains(names.get(from)) && reached.add(from)) {
                    reached.addAll(ancestors.get(from));
                    lines.add(line(from, to));
                }
            }
            ancestors.add(reached);
        }
        return new StageGraph(stages, lines);
    }

    /** One that passes other stages swings out, the further the more it passes. */
    private static String line(int from, int to) {
        int x = X - (to - from == 1 ? 0 : Math.min(52, 12 + 6 * (to - from)));
        return "M" + X + " " + y(from) + " C" + x + " " + y(from) + " " + x + " " + y(to) + " " + X + " " + y(to);
    }

    public static int y(int row) {
        return row * ROW + ROW / 2;
    }

    public static long ended(StageProgress stage) {
        return stage.executed() + stage.reused() + stage.failed();
    }

    public static String state(StageProgress stage) {
        if (stage.failed() > 0) {
            return "failed";
        } else if (ended(stage) < stage.planned()) {
            return ended(stage) == 0 ? "waiting" : "begun";
        }
        return stage.executed() == 0 ? "reused" : "computed";
    }

    public long allEnded() {
        return stages.stream().mapToLong(StageGraph::ended).sum();
    }

    public long allPlanned() {
        return stages.stream().mapToLong(StageProgress::planned).sum();
    }
}
