package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.StageCount;
import org.icaflow.base.Words;

/** The sections that every route's report has. */
final class RunSections {
    private static final int WARNINGS_IN_SIGHT = 10;

    private RunSections() {}

    /** What a reader must know, and the opening lines do not already give. */
    static List<Section> warnings(RunFacts run, List<String> cautions) {
        return Stream.concat(analysesTried(run).stream(), ofTheRun(run, cautions).stream())
                .toList();
    }

    private static List<Section> analysesTried(RunFacts run) {
        String sentence = run.analyses()
                + " different analyses have been tried on these recordings in this store, this one included. Confidence intervals and p-values do not allow for a choice among them, so the best of them is optimistic. Say how many were tried when you report one; 'icaflow runs' lists them.";
        return run.analyses() < 2
                ? List.of()
                : List.of(Section.of("Analyses tried", new Block.Bullets(List.of(sentence))));
    }

    private static List<Section> ofTheRun(RunFacts run, List<String> cautions) {
        List<String> warnings = run.warnings().stream()
                .filter(warning -> !cautions.contains(warning))
                .distinct()
                .toList();
        if (warnings.isEmpty()) {
            return List.of();
        }
        int inSight = Math.min(warnings.size(), WARNINGS_IN_SIGHT);
        List<Block> blocks = new ArrayList<>(List.of(new Block.Bullets(warnings.subList(0, inSight))));
        if (inSight < warnings.size()) {
            blocks.add(new Block.Folded(
                    Words.count(warnings.size() - inSight, "more warning"),
                    List.of(new Block.Bullets(warnings.subList(inSight, warnings.size())))));
        }
        return List.of(new Section("Warnings", blocks));
    }

    static Section stages(RunFacts run) {
        List<List<Cell>> rows = new ArrayList<>();
        for (StageCount stage : run.stages()) {
            rows.add(List.of(
                    Cell.text(stage.stage()),
                    Cell.count(stage.executed()),
                    Cell.count(stage.reused()),
                    Cell.fixed(stage.seconds(), 2)));
        }
        String caption = "A unit is one call of a stage, on a recording or a fold. It is reused when the store holds"
                + " its result for the same inputs and settings. A line joins each stage to those that read it, and a hollow dot marks one that executed nothing."
                + " Times are summed over units, which run side by side.";
        List<String> headings = List.of("Stage", "Executed", "Reused", "Seconds");
        return Section.of(
                "Stages",
                new Figure("stage-graph", "What ran and what was reused", caption, StageGraph.draw(run.stages())),
                new Block.Folded(
                        "As a table", List.of(new NumberedTable("stages", "Units by stage", "", headings, rows))));
    }

    static Section provenance(RunFacts run) {
        List<Block> blocks = new ArrayList<>();
        List<List<Cell>> facts = run.provenance().stream()
                .map(fact -> List.of(Cell.text(fact.name()), Cell.text(fact.value())))
                .toList();
        blocks.add(new NumberedTable("provenance", "What made these results", "", List.of("Item", "Value"), facts));
        if (!run.sources().isEmpty()) {
            List<List<Cell>> sources = run.sources().stream()
                    .map(source -> List.of(Cell.text(source.name()), Cell.code(source.value())))
                    .toList();
            NumberedTable table =
                    new NumberedTable("sources", "Inputs and their hashes", "", List.of("Input", "SHA-256"), sources);
            blocks.add(new Block.Folded(Words.count(sources.size(), "input"), List.of(table)));
        }
        blocks.add(new Block.Folded("All settings, defaults included", List.of(new Block.Code(run.settings()))));
        return new Section("Provenance", blocks);
    }
}
