package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.ClassifierPattern;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;
import org.icaflow.science.validate.InputKind;

/** The headline classifier's pattern on each tested input. */
final class Patterns {
    private static final Citation HAUFE = new Citation(
            "Haufe et al., 2014",
            "Haufe S, Meinecke F, Görgen K, Dähne S, Haynes J-D, Blankertz B, Bießmann F (2014). On the interpretation of weight vectors of linear models in multivariate neuroimaging. NeuroImage 87.");

    private final EffectResults results;
    private final List<Found> all = new ArrayList<>();

    private record Found(TestedInput input, int folds, ClassifierPattern.OfClass pattern) {}

    private record Entry(Found found, int feature) {}

    Patterns(Outputs outputs, EffectResults results) {
        this.results = results;
        for (Outputs.Made<ClassifierPattern> made : outputs.all(ClassifierPattern.class)) {
            results.inputs().stream()
                    .filter(input -> input.kind() == made.scope().get(InputKind.class))
                    .forEach(input -> made.value()
                            .byContrast()
                            .forEach(pattern ->
                                    all.add(new Found(input, made.value().folds(), pattern))));
        }
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    ResultFile file() {
        List<Entry> entries = all.stream()
                .flatMap(found -> IntStream.range(0, found.input().columns().size())
                        .mapToObj(feature -> new Entry(found, feature)))
                .toList();
        return ResultFile.csv(
                "pattern.csv",
                new ResultRows<>(entries)
                        .text("inputs", entry -> entry.found().input().kind().word())
                        .text(
                                "column",
                                entry -> entry.found()
                                        .input()
                                        .columns()
                                        .get(entry.feature())
                                        .name())
                        .text(
                                "class",
                                entry -> results.design()
                                        .labels()
                                        .classes()
                                        .get(entry.found().pattern().label()))
                        .number("pattern", entry -> entry.found().pattern().correlations()[entry.feature()])
                        .number("same_sign", entry -> entry.found().pattern().sameSign()[entry.feature()])
                        .number(
                                "fold_agreement",
                                entry -> entry.found().pattern().agreement())
                        .table());
    }

    void narrate(Methods methods) {
        methods.say("The classifier's pattern was the correlation of each feature with its score in the test data "
                + methods.cite(HAUFE) + ".");
    }

    /** Of the class and the input that differ most, among the inputs that have maps. */
    List<Block> blocks(Montage montage, Headline headline) {
        Map<InputKind, List<Column>> mapped = new HashMap<>();
        results.inputs().forEach(input -> mapped.put(input.kind(), Topographies.mapped(results, input)));
        Effect lead = results.ranked().stream()
                .filter(effect ->
                        !mapped.getOrDefault(effect.input().kind(), List.of()).isEmpty())
                .findFirst()
                .orElse(results.ranked().get(0));
        Optional<Found> shown = all.stream()
                .filter(found -> lead.isOf(found.input()) && found.pattern().label() == lead.label())
                .findFirst();
        if (shown.isEmpty()) {
            return List.of();
        }
        Found found = shown.get();
        List<Column> maps = mapped.getOrDefault(found.input().kind(), List.of());
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(
                "The classifier's pattern shows what its decisions follow: the correlation of each feature with its score for "
                        + results.design().name(lead.label()) + " in the test data. It is no test of the feature. "
                        + (Double.isNaN(found.pattern().agreement())
                                ? ""
                                : "The patterns of two of the " + found.folds() + " folds correlate at "
                                        + Numerals.fixed(found.pattern().agreement(), 2) + " on average. ")
                        + (maps.isEmpty() || found.folds() < 2
                                ? ""
                                : "An electrode is marked where all folds agree on the sign. ")
                        + "The figures are in pattern.csv.")));
        if (!maps.isEmpty()) {
            blocks.add(maps(found, maps, Topographies.map(found.input(), montage)));
        }
        Performance performance = headline.performance();
        boolean learnt = Double.isNaN(performance.pValue())
                ? performance.balancedError().high() < performance.bySegment().chance()
                : performance.pValue() <= FeatureTests.ALPHA;
        return learnt
                ? blocks
                : List.of(new Block.Folded(
                        "The classifier's pattern, which means little while it is not better than chance", blocks));
    }

    private static Block maps(Found found, List<Column> mapped, ScalpMap map) {
        List<int[]> features = mapped.stream()
                .map(example -> Topographies.acrossScalp(found.input(), example))
                .toList();
        double limit = map.largest(features.stream()
                .map(some -> Topographies.at(found.pattern().correlations(), some))
                .toList());
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < mapped.size(); i++) {
            double[] sameSign = Topographies.at(found.pattern().sameSign(), features.get(i));
            boolean[] marked = new boolean[sameSign.length];
            IntStream.range(0, marked.length)
                    .forEach(electrode -> marked[electrode] = found.folds() > 1 && sameSign[electrode] == 1);
            figures.add(new Figure(
                    "pattern-" + mapped.get(i).feature(),
                    Prose.capitalised(mapped.get(i).description()),
                    "",
                    map.map(
                            "Correlation with the score",
                            Topographies.at(found.pattern().correlations(), features.get(i)),
                            limit,
                            marked,
                            ScalpMap.Mark.SAME_SIGN)));
        }
        return new Block.Gallery(figures);
    }
}
