package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.head.Montage;
import org.icaflow.science.statistics.Design;

/** The report's account of where the classes differ. */
record EffectSection(EffectResults results, Montage montage) {
    static final String TITLE = "Where the effect lies";
    private static final int MOST_PRIMARY = 8;
    private static final int MOST_EXPLORATORY = 5;
    private static final int MOST_PLACES = 6;

    Section write(List<Block> pattern) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(introduction())));
        if (results.inputs().stream().anyMatch(input -> input.tested().overlap() == TestedFeatures.Overlap.ENTANGLED)) {
            blocks.add(
                    new Block.Caution(
                            "The epochs overlap, and an event's class follows from its neighbours' so closely that their responses cannot be told apart. A difference may belong to a neighbouring event, so its latency is unknown."));
        }
        ScalpFigures scalp = new ScalpFigures(results, montage);
        blocks.addAll(new CurveFigures(results).blocks());
        scalp.topographies().ifPresent(blocks::add);
        blocks.add(strongest());
        clusters().ifPresent(blocks::add);
        values().ifPresent(blocks::add);
        scalp.heatMap().ifPresent(blocks::add);
        blocks.addAll(pattern);
        return new Section(TITLE, blocks);
    }

    private String introduction() {
        StudyStructure design = results.design();
        long withheld = results.ranked().stream().filter(Effect::isWithheld).count();
        return Stream.of(
                        "Each feature was tested by " + design.test() + " across " + design.counted()
                                + (design.groups() > 2 ? ", for each class against the rest." : "."),
                        tally(results.primaryWord() + "s", true),
                        tally("other, exploratory features", false),
                        withheld == 0
                                ? ""
                                : withheld + " more would be significant but could come from " + results.flaggedWords()
                                        + ", and are not counted or marked.",
                        "All are in effects.csv.",
                        design.reach(),
                        design.leftOut())
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String tally(String what, boolean primary) {
        int size = results.family(primary).size();
        long surviving = results.ranked().stream()
                .filter(effect ->
                        effect.isPrimary() == primary && !effect.input().isMeasures() && effect.survives())
                .count();
        return size == 0
                ? ""
                : "Of " + Words.count(size, "test") + " of " + what + ", " + (surviving == 0 ? "none" : surviving)
                        + (surviving > 1 ? " are" : " is") + " significant (family-wise p ≤ 0.05).";
    }

    private NumberedTable strongest() {
        StudyStructure design = results.design();
        List<List<Cell>> rows = Stream.of(
                        results.leading().filter(effect -> effect.input().isMeasures()),
                        results.leading()
                                .filter(effect ->
                                        effect.isPrimary() && !effect.input().isMeasures())
                                .limit(MOST_PRIMARY),
                        results.leading().filter(effect -> !effect.isPrimary()).limit(MOST_EXPLORATORY))
                .flatMap(effects -> effects)
                .map(effect -> List.of(
                        Cell.text(effect.column().meaning())
                                .noted(
                                        effect.input().isMeasures()
                                                ? "named beforehand"
                                                : effect.isPrimary()
                                                        ? ""
                                                        : "exploratory, "
                                                                + effect.input().name()),
                        Cell.text(design.direction(effect.label(), effect.t())),
                        Cell.fixed(effect.t(), 2)
                                .noted(
                                        effect.holding() == effect.t()
                                                ? ""
                                                : Numerals.fixed(effect.holding(), 2) + " controlled"),
                        Cell.fixed(effect.size(), 2)
                                .noted(Numerals.fixed(effect.end(-1), 2) + " to " + Numerals.fixed(effect.end(1), 2)),
                        p(effect.familyWiseP()),
                        Cell.number(Numerals.significant(effect.q(), 2)),
                        Cell.text(Prose.list(
                                results.alike(effect).stream().skip(1).toList(), MOST_PLACES))))
                .toList();
        List<String> headings = List.of(
                "Feature",
                "Direction",
                "t",
                Prose.capitalised(design.sizeName()),
                "Family-wise p",
                "q",
                "Also significant at");
        int shown = headings.size()
                - (rows.stream().allMatch(row -> row.get(row.size() - 1).text().isEmpty()) ? 1 : 0);
        return new NumberedTable(
                "strongest-effects",
                "The strongest effects",
                "Each kind of feature is listed once, where it is strongest. Under the effect size is its 95% confidence interval. These were picked for being large, so expect smaller effects in a new study.",
                headings.subList(0, shown),
                rows.stream().map(row -> row.subList(0, shown)).toList());
    }

    private Optional<Block> clusters() {
        List<List<Cell>> rows = results.clusters().stream()
                .filter(EffectResults.FoundCluster::survives)
                .limit(MOST_PRIMARY)
                .map(found -> List.of(
                        Cell.text(found.extent()).noted(found.input().isWaveform() ? "" : "exploratory"),
                        Cell.text(results.design()
                                .direction(found.label(), found.cluster().mass())),
                        Cell.fixed(found.cluster().mass(), 1),
                        p(found.cluster().p()),
                        Cell.text(Prose.list(found.electrodes(), MOST_PLACES))))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new NumberedTable(
                        "clusters",
                        "Significant clusters",
                        "A cluster shows that there is an effect, but not at each of its points, nor where it begins or ends. "
                                + (results.flagged().isEmpty()
                                        ? "All are in clusters.csv."
                                        : "These are the parts that hold under the controls; clusters.csv has them whole."),
                        List.of("Extent", "Direction", "Summed t", "p", "Electrodes"),
                        rows));
    }

    private static Cell p(double p) {
        Cell cell = Cell.number(Numerals.significant(p, 2));
        return p <= Design.ALPHA ? cell.emphasised() : cell;
    }

    private Optional<Block> values() {
        return results.quotable().stream()
                .limit(1)
                .flatMap(effect -> effect.input().effects().strongest().stream()
                        .filter(values -> values.feature() == effect.feature())
                        .<Block>map(
                                values -> new ValueFigure(results.design(), effect, values.byObservation()).figure()))
                .findFirst();
    }
}
