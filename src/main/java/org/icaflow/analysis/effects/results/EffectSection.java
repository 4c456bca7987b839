package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.head.Montage;

/** The report's account of where the classes differ. */
record EffectSection(EffectResults results, Montage montage) {
    private static final int MOST_ROWS = 10;
    private static final int MOST_PLACES = 6;

    Section write(List<Block> pattern) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(introduction())));
        blocks.addAll(new CurveFigures(results).blocks());
        blocks.addAll(new Topographies(results, montage).blocks());
        blocks.add(strongest());
        blocks.addAll(clusters());
        blocks.addAll(new ValueFigures(results).blocks());
        blocks.addAll(new FeatureMaps(results).blocks());
        blocks.addAll(pattern);
        return new Section("Where the effect lies", blocks);
    }

    private String introduction() {
        StudyStructure design = results.design();
        return Stream.of(
                        "Each feature was averaged within each " + design.unit() + " and class, and compared by "
                                + design.test() + " across " + design.counted() + ".",
                        "Of " + Words.count(results.family().size(), "test") + ", "
                                + results.ranked().stream()
                                        .filter(Effect::survives)
                                        .count()
                                + " have a family-wise p of at most 0.05, and "
                                + results.ranked().stream()
                                        .filter(effect -> effect.q() <= FeatureTests.ALPHA)
                                        .count()
                                + " pass a false discovery rate of 5%. All are in effects.csv.",
                        design.observations().classes() == 2
                                ? ""
                                : "Those tests set each class against the rest. The F-test of all classes at once is significant for "
                                        + Words.count(
                                                results.ranked().stream()
                                                        .filter(effect -> effect.label() == 0
                                                                && results.family()
                                                                                .familyWisePOfF(effect.f())
                                                                        <= FeatureTests.ALPHA)
                                                        .count(),
                                                "feature")
                                        + ".",
                        design.observations().unit() == Observations.Unit.PERSON
                                ? design.reach()
                                : "It therefore holds for the people who were recorded, and not for people in general.",
                        design.leftOut())
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private NumberedTable strongest() {
        StudyStructure design = results.design();
        List<Effect> bands = results.leadingBands();
        List<Effect> leading = results.leading();
        List<List<Cell>> rows = IntStream.range(0, leading.size())
                .filter(rank -> rank < MOST_ROWS
                        || (leading.get(rank).survives() && bands.stream().anyMatch(leading.get(rank)::isOfKind)))
                .mapToObj(leading::get)
                .map(effect -> List.of(
                        Cell.text(effect.column().meaning())
                                .noted(effect.input().kind().word()),
                        Cell.text((effect.t() > 0 ? "higher in " : "lower in ") + design.name(effect.label())),
                        Cell.fixed(effect.t(), 2),
                        Cell.fixed(effect.g(), 2)
                                .noted(Numerals.fixed(effect.g() - results.margin(effect), 2) + " to "
                                        + Numerals.fixed(effect.g() + results.margin(effect), 2)),
                        p(effect.familyWiseP()),
                        Cell.number(Numerals.significant(effect.q(), 2)),
                        Cell.text(Prose.list(
                                results.alike(effect).stream()
                                        .skip(1)
                                        .map(other ->
                                                String.join("-", other.column().electrodes()))
                                        .toList(),
                                MOST_PLACES))))
                .toList();
        List<String> headings =
                List.of("Feature", "Direction", "t", "Hedges' g", "Family-wise p", "q", "Also significant at");
        int shown = headings.size()
                - (rows.stream().allMatch(row -> row.get(row.size() - 1).text().isEmpty()) ? 1 : 0);
        return new NumberedTable(
                "strongest-effects",
                "The strongest effects",
                "Each kind of feature is listed once, where it differs most, and significant band powers are always listed. Under g is its 95% confidence interval. "
                        + "These were picked for being large, so expect smaller effects in a new study.",
                headings.subList(0, shown),
                rows.stream().map(row -> row.subList(0, shown)).toList());
    }

    private List<Block> clusters() {
        List<EffectResults.FoundCluster> all = results.clusters();
        long surviving =
                all.stream().filter(EffectResults.FoundCluster::survives).count();
        List<List<Cell>> rows = all.stream()
                .limit(Math.max(1, Math.min(MOST_ROWS, surviving)))
                .map(found -> List.of(
                        Cell.text(EffectFinding.extent(found))
                                .noted(found.input().kind().word()),
                        Cell.text((found.cluster().mass() > 0 ? "higher in " : "lower in ")
                                + results.design().name(found.cluster().label())),
                        Cell.fixed(found.cluster().mass(), 1),
                        p(found.cluster().p()),
                        Cell.text(Prose.list(found.electrodes(), MOST_PLACES))))
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(new NumberedTable(
                        "clusters",
                        surviving == 0 ? "The largest cluster, which is not significant" : "Significant clusters",
                        "A significant cluster shows that the classes differ. It does not show that they differ at each of its points, nor where the effect begins or ends. All are in clusters.csv.",
                        List.of("Extent", "Direction", "Summed t", "p", "Electrodes"),
                        rows));
    }

    private static Cell p(double p) {
        Cell cell = Cell.number(Numerals.significant(p, 2));
        return p <= FeatureTests.ALPHA ? cell.emphasised() : cell;
    }
}
