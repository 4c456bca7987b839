package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;

/** Scalp maps of t, by band or by time, with the significant electrodes marked. */
record Topographies(EffectResults results, Montage montage) {
    /** A spectrum or a waveform is mapped where it differs most, in each of so many equal parts. */
    private static final int PARTS = 5;

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        for (TestedInput input : results.shown()) {
            List<Column> mapped = mapped(results, input);
            if (!mapped.isEmpty()) {
                blocks.addAll(of(input, mapped));
            }
        }
        return blocks;
    }

    /** The features of an input that get a map, each as one of its columns. */
    static List<Column> mapped(EffectResults results, TestedInput input) {
        if (results.withBands().filter(first -> first.kind() == input.kind()).isPresent()) {
            return ScalpFeatures.bandPowers(input.columns());
        } else if (!input.isWaveform()
                && !(input.formsCurves() && results.withBands().isEmpty())) {
            return List.of();
        }
        DoubleSummaryStatistics range = IntStream.range(0, input.columns().size())
                .mapToDouble(input::place)
                .summaryStatistics();
        Map<Integer, Column> peaks = new TreeMap<>();
        results.ranked().stream()
                .filter(effect -> effect.isOf(input))
                .forEach(effect -> peaks.putIfAbsent(
                        Math.min(PARTS - 1, (int) (PARTS
                                * (input.place(effect.feature()) - range.getMin())
                                / (range.getMax() - range.getMin()))),
                        effect.column()));
        return List.copyOf(peaks.values());
    }

    /** An input's features of one kind, in the order of its electrodes; -1 where it has none. */
    static int[] acrossScalp(TestedInput input, Column example) {
        Map<List<String>, Integer> byPlace = new HashMap<>();
        for (int feature = 0; feature < input.columns().size(); feature++) {
            if (input.columns().get(feature).feature().equals(example.feature())) {
                byPlace.put(input.columns().get(feature).electrodes(), feature);
            }
        }
        return input.electrodes().stream()
                .mapToInt(electrode -> byPlace.getOrDefault(List.of(electrode), -1))
                .toArray();
    }

    static ScalpMap map(TestedInput input, Montage montage) {
        return new ScalpMap(
                montage.channels().equals(input.electrodes()) ? montage : Montage.standard(input.electrodes()));
    }

    private List<Block> of(TestedInput input, List<Column> mapped) {
        StudyStructure design = results.design();
        ScalpMap map = map(input, montage);
        List<int[]> features =
                mapped.stream().map(example -> acrossScalp(input, example)).toList();
        double limit = map.largest(input.effects().contrasts().stream()
                .flatMap(contrast -> features.stream().map(some -> at(contrast.t(), some)))
                .toList());
        List<Block> blocks = new ArrayList<>();
        for (Effects.Contrast contrast : input.effects().contrasts()) {
            List<Effect> effects = results.of(input, contrast.label());
            List<Figure> figures = new ArrayList<>();
            for (int i = 0; i < mapped.size(); i++) {
                int[] some = features.get(i);
                boolean[] marked = new boolean[some.length];
                IntStream.range(0, some.length)
                        .forEach(electrode -> marked[electrode] = some[electrode] >= 0
                                && effects.get(some[electrode]).survives());
                figures.add(new Figure(
                        "t-" + mapped.get(i).feature() + "-" + design.name(contrast.label()),
                        Prose.capitalised(mapped.get(i).description()),
                        "",
                        map.map("t", at(contrast.t(), some), limit, marked)));
            }
            blocks.add(new Block.Paragraph("Topographies of t for " + design.name(contrast.label()) + " against "
                    + design.rest(contrast.label()) + "."
                    + (blocks.isEmpty() ? explanation(input, map, design.name(contrast.label())) : "")));
            blocks.add(new Block.Gallery(figures));
        }
        return blocks;
    }

    private static String explanation(TestedInput input, ScalpMap map, String name) {
        return (map.drawsHeads()
                        ? " Red is higher in " + name + " and blue lower, on one scale for all maps. A white disc"
                        : " Positive is higher in " + name + ". An asterisk")
                + " marks an electrode whose family-wise p is at most 0.05."
                + (input.formsCurves()
                        ? " Each map shows the strongest "
                                + (input.isWaveform()
                                        ? "moment in a fifth of the epoch."
                                        : "frequency in a fifth of the spectrum.")
                        : "");
    }

    /** 0 where there is no value. */
    static double[] at(double[] values, int[] features) {
        return Arrays.stream(features)
                .mapToDouble(feature -> feature < 0 || Double.isNaN(values[feature]) ? 0 : values[feature])
                .toArray();
    }
}
