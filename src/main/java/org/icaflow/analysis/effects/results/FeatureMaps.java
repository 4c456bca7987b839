package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.figure.HeatMap;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;

/** Maps of t for features by electrodes. */
record FeatureMaps(EffectResults results) {
    private static final int MOST_ROWS = 24;

    /** Of each input, the class that differs most is in sight; the other classes and the long maps are folded away. */
    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        List<Block> folded = new ArrayList<>();
        for (TestedInput input : results.shown()) {
            List<Integer> labels = results.ranked().stream()
                    .filter(effect ->
                            effect.isOf(input) && effect.column().electrodes().size() == 1)
                    .map(Effect::label)
                    .distinct()
                    .toList();
            Map<String, Column> kinds = new LinkedHashMap<>();
            input.columns().stream()
                    .filter(column -> column.electrodes().size() == 1)
                    .forEach(column -> kinds.putIfAbsent(column.feature(), column));
            List<Column> all = List.copyOf(kinds.values());
            boolean inSight = input.formsCurves()
                    || results.withBands()
                            .map(first -> first.kind() == input.kind())
                            .orElse(true);
            for (int label : labels) {
                boolean first = label == labels.get(0);
                if (input.formsCurves() && all.size() > 1) {
                    (first ? blocks : folded).add(alongCurve(input, label));
                } else if (all.size() <= MOST_ROWS) {
                    (first && inSight ? blocks : folded).add(byKind(input, label, all, "features"));
                } else {
                    if (first) {
                        blocks.add(byKind(input, label, strongest(input, label, all), "strongest features"));
                    }
                    folded.add(byKind(input, label, all, "features"));
                }
            }
        }
        if (!folded.isEmpty()) {
            blocks.add(new Block.Folded("More maps of features by electrodes", folded));
        }
        return blocks;
    }

    /** With the band powers, and in the table's order. */
    private List<Column> strongest(TestedInput input, int label, List<Column> kinds) {
        Set<String> kept = Stream.concat(
                        ScalpFeatures.bandPowers(input.columns()).stream(),
                        results.ranked().stream()
                                .filter(effect -> effect.isOf(input) && effect.label() == label)
                                .map(Effect::column)
                                .filter(column -> column.electrodes().size() == 1))
                .map(Column::feature)
                .distinct()
                .limit(MOST_ROWS)
                .collect(Collectors.toSet());
        return kinds.stream().filter(column -> kept.contains(column.feature())).toList();
    }

    private Figure byKind(TestedInput input, int label, List<Column> kinds, String what) {
        HeatMap map = map(
                input,
                label,
                kinds.stream().map(Column::description).toList(),
                kinds.stream()
                        .map(kind -> Topographies.acrossScalp(input, kind))
                        .toList());
        return new Figure(
                "map-" + input.kind().word() + "-" + what + "-"
                        + results.design().name(label),
                "The " + what + " by electrodes (" + input.kind().word() + ")",
                caption(label),
                map.named(input.electrodes()));
    }

    private Figure alongCurve(TestedInput input, int label) {
        List<int[]> rows = input.electrodes().stream().map(input::at).toList();
        int[] first = rows.get(0);
        return new Figure(
                "map-" + input.kind().word() + "-" + results.design().name(label),
                input.isWaveform() ? "Electrodes by time" : "Electrodes by frequency",
                caption(label),
                map(input, label, input.electrodes(), rows)
                        .along(input.placeTitle(), input.place(first[0]), input.place(first[first.length - 1])));
    }

    private HeatMap map(TestedInput input, int label, List<String> names, List<int[]> rows) {
        List<Effect> effects = results.of(input, label);
        double[][] t = new double[rows.size()][rows.get(0).length];
        boolean[][] marked = new boolean[t.length][t[0].length];
        for (int row = 0; row < t.length; row++) {
            for (int column = 0; column < t[row].length; column++) {
                int feature = rows.get(row)[column];
                t[row][column] = feature < 0 ? Double.NaN : effects.get(feature).t();
                marked[row][column] = feature >= 0 && effects.get(feature).survives();
            }
        }
        return new HeatMap(names, t, marked, "t");
    }

    private String caption(int label) {
        return "Red is " + results.design().direction(label, 1)
                + ", and blue lower. A dot marks a family-wise p of at most 0.05.";
    }
}
