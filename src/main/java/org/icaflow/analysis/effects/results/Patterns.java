package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.base.Numerals;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.ClassifierPattern;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;
import org.icaflow.science.validate.InputKind;

/** The headline classifier's pattern on each input that has a place on the scalp. */
final class Patterns {

    private final StudyStructure design;
    private final List<Found> all = new ArrayList<>();

    private record Found(InputKind input, List<Column> columns, int folds, ClassifierPattern.OfClass pattern) {}

    private record Entry(Found found, int feature) {}

    Patterns(Outputs outputs, StudyStructure design) {
        this.design = design;
        for (Outputs.Made<ClassifierPattern> made : outputs.all(ClassifierPattern.class)) {
            ClassifierPattern value = made.value();
            List<Column> columns = new ScalpFeatures(made.inputs()
                            .of(TableBlock.class)
                            .get(0)
                            .value(TableBlock.class)
                            .meanings())
                    .columns();
            value.byContrast()
                    .forEach(pattern ->
                            all.add(new Found(made.scope().get(InputKind.class), columns, value.folds(), pattern)));
        }
    }

    List<ResultFile> files() {
        List<Entry> entries = all.stream()
                .flatMap(found ->
                        IntStream.range(0, found.columns().size()).mapToObj(feature -> new Entry(found, feature)))
                .toList();
        return all.isEmpty()
                ? List.of()
                : List.of(ResultFile.csv(
                        "pattern.csv",
                        new ResultRows<>(entries)
                                .text("inputs", entry -> entry.found().input().word())
                                .text(
                                        "column",
                                        entry -> entry.found()
                                                .columns()
                                                .get(entry.feature())
                                                .name())
                                .text(
                                        "class",
                                        entry -> design.labels()
                                                .classes()
                                                .get(entry.found().pattern().label()))
                                .number(
                                        "pattern",
                                        entry -> entry.found().pattern().correlations()[entry.feature()])
                                .number(
                                        "same_sign",
                                        entry -> entry.found().pattern().sameSign()[entry.feature()])
                                .number(
                                        "fold_agreement",
                                        entry -> entry.found().pattern().agreement())
                                .table()));
    }

    void narrate(Methods methods) {
        if (!all.isEmpty()) {
            methods.say("The model's pattern was the correlation of each feature with its score in the test data "
                    + methods.cite(Citation.PATTERNS) + ".");
        }
    }

    /** Of band powers where an input has them. The classifier's waveform is never drawn, since its high-pass distorts slow waves. */
    List<Block> blocks(Montage montage, int label) {
        return all.stream()
                .filter(found -> found.pattern().label() == label && found.input() != InputKind.WAVEFORM)
                .sorted(Comparator.comparing(
                        found -> found.input() == InputKind.SPECTRUM || found.input() == InputKind.BROADBAND))
                .flatMap(found -> figure(found, montage).stream())
                .limit(1)
                .toList();
    }

    private Optional<Block> figure(Found found, Montage montage) {
        ClassifierPattern.OfClass pattern = found.pattern();
        List<Column> mapped = ScalpFigures.mapped(found.columns(), pattern.correlations());
        return mapped.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "pattern",
                        "The model's pattern",
                        "What its decisions follow: the correlation of each feature with its "
                                + (design.isNumeric() ? "prediction" : "score for " + design.name(pattern.label()))
                                + " in the test data. It is no test, and means little unless the model is better than chance. "
                                + (Double.isNaN(pattern.agreement())
                                        ? ""
                                        : "The patterns of two of the " + found.folds() + " folds correlate at "
                                                + Numerals.fixed(pattern.agreement(), 2) + " on average. ")
                                + "The values are in pattern.csv.",
                        ScalpFigures.panels(
                                ScalpFigures.map(found.columns(), montage),
                                found.columns(),
                                mapped,
                                "r",
                                pattern.correlations(),
                                feature -> false)));
    }
}
