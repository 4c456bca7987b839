package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.HeatMap;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;

/** Topographies of the primary features, and a map of one input's features by electrodes, for the class that differs most. */
record ScalpFigures(EffectResults results, Montage montage) {
    /** A spectrum or a waveform is mapped where it is strongest, in each of so many equal parts. */
    private static final int PARTS = 6;

    private static final int ACROSS = 3;
    private static final int MOST_ROWS = 24;

    /** The features that get a topography, each as one of its columns: the peaks of a curve, or else the band powers. */
    static List<Column> mapped(List<Column> columns, double[] values) {
        if (!ScalpFeatures.formCurves(columns)) {
            return ScalpFeatures.bandPowers(columns);
        }
        DoubleSummaryStatistics range =
                columns.stream().mapToDouble(ScalpFeatures::place).summaryStatistics();
        Map<Integer, Integer> peaks = new TreeMap<>();
        for (int feature = 0; feature < columns.size(); feature++) {
            int part = (int) (PARTS
                    * (ScalpFeatures.place(columns.get(feature)) - range.getMin())
                    / (range.getMax() - range.getMin()));
            peaks.merge(
                    Math.min(PARTS - 1, part),
                    feature,
                    (best, own) ->
                            Math.abs(values[own]) > Math.abs(values[best]) || Double.isNaN(values[best]) ? own : best);
        }
        return peaks.values().stream().map(columns::get).toList();
    }

    /** The features of one kind, in the order of the electrodes; -1 where there is none. */
    private static int[] acrossScalp(List<Column> columns, Column example) {
        Map<List<String>, Integer> byPlace = new HashMap<>();
        for (int feature = 0; feature < columns.size(); feature++) {
            if (columns.get(feature).feature().equals(example.feature())) {
                byPlace.put(columns.get(feature).electrodes(), feature);
            }
        }
        return ScalpFeatures.electrodes(columns).stream()
                .mapToInt(electrode -> byPlace.getOrDefault(List.of(electrode), -1))
                .toArray();
    }

    static ScalpMap map(List<Column> columns, Montage montage) {
        List<String> electrodes = ScalpFeatures.electrodes(columns);
        return new ScalpMap(montage.channels().equals(electrodes) ? montage : Montage.standard(electrodes));
    }

    /** A panel for each of the mapped features, on one colour scale. */
    static Drawing panels(
            ScalpMap map,
            List<Column> columns,
            List<Column> mapped,
            String quantity,
            double[] values,
            IntPredicate isMarked) {
        List<int[]> features =
                mapped.stream().map(example -> acrossScalp(columns, example)).toList();
        List<double[]> maps = features.stream()
                .map(some -> Arrays.stream(some)
                        .mapToDouble(feature -> feature < 0 || Double.isNaN(values[feature]) ? 0 : values[feature])
                        .toArray())
                .toList();
        double limit = map.largest(maps);
        List<Drawing> panels = new ArrayList<>();
        for (int[] some : features) {
            boolean[] marked = new boolean[some.length];
            IntStream.range(0, some.length).forEach(i -> marked[i] = some[i] >= 0 && isMarked.test(some[i]));
            panels.add(map.map(quantity, maps.get(panels.size()), limit, marked));
        }
        return Drawing.panels(
                mapped.stream()
                        .map(column -> Prose.capitalised(column.description()))
                        .toList(),
                panels,
                map.drawsHeads() ? ACROSS : 2);
    }

    Optional<Block> topographies() {
        return results.lead()
                .filter(lead -> !lead.column().electrodes().isEmpty())
                .flatMap(this::topographies);
    }

    private Optional<Block> topographies(Effect lead) {
        StudyStructure design = results.design();
        List<Column> columns = lead.input().columns();
        List<Column> mapped = mapped(columns, lead.contrast().t());
        if (mapped.isEmpty()) {
            return Optional.empty();
        }
        List<Effect> effects = results.of(lead.input(), lead.label());
        ScalpMap map = map(columns, montage);

        return Optional.of(new Figure(
                "topographies",
                "Topographies of t for " + design.contrast(lead.label()),
                (map.drawsHeads() ? "Red is " : "Positive is ") + design.direction(lead.label(), 1)
                        + ", on one scale for all maps. "
                        + (!lead.survives()
                                ? "No electrode is significant."
                                : (map.drawsHeads() ? "A white disc" : "An asterisk")
                                        + " marks an electrode whose family-wise p is at most 0.05.")
                        + (lead.input().formsCurves()
                                ? " Each map shows the strongest moment in a sixth of the epoch."
                                : "")
                        + (design.groups() > 2 ? " This class differs most; the others are in effects.csv." : ""),
                panels(
                        map,
                        columns,
                        mapped,
                        "t",
                        lead.contrast().t(),
                        feature -> effects.get(feature).survives())));
    }

    /** Of the waveform or the spectrum, or else of the input that has the strongest effect at an electrode. */
    Optional<Block> heatMap() {
        return Stream.<Predicate<Effect>>of(
                        effect -> effect.input().isWaveform(),
                        effect -> effect.input().formsCurves(),
                        effect -> effect.column().electrodes().size() == 1)
                .flatMap(wanted -> results.ranked().stream().filter(wanted).limit(1))
                .findFirst()
                .map(this::heatMap);
    }

    private Block heatMap(Effect lead) {
        TestedInput input = lead.input();
        List<String> electrodes = ScalpFeatures.electrodes(input.columns());
        String caption = "Red is " + results.design().direction(lead.label(), 1)
                + ". A dot marks a family-wise p of at most 0.05.";
        String of = "The t of " + results.design().contrast(lead.label());
        if (input.formsCurves()) {
            int[] first = input.at(lead.place());
            return new Figure(
                    "map-" + input.name(),
                    of + ", by electrode and " + (input.isWaveform() ? "time" : "frequency"),
                    caption,
                    grid(lead, electrodes, electrodes.stream().map(input::at).toList())
                            .along(input.placeTitle(), input.place(first[0]), input.place(first[first.length - 1])));
        }
        Set<String> strongest = results.ranked().stream()
                .filter(effect -> effect.isOf(input)
                        && effect.label() == lead.label()
                        && effect.column().electrodes().size() == 1)
                .map(effect -> effect.column().feature())
                .distinct()
                .limit(MOST_ROWS)
                .collect(Collectors.toCollection(HashSet::new));
        List<Column> kinds = input.columns().stream()
                .filter(column -> strongest.remove(column.feature()))
                .toList();
        return new Figure(
                "map-" + input.name(),
                of + ", for the strongest features by electrode",
                caption,
                grid(
                                lead,
                                kinds.stream().map(Column::description).toList(),
                                kinds.stream()
                                        .map(kind -> acrossScalp(input.columns(), kind))
                                        .toList())
                        .named(electrodes));
    }

    private HeatMap grid(Effect lead, List<String> names, List<int[]> rows) {
        List<Effect> effects = results.of(lead.input(), lead.label());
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
}
