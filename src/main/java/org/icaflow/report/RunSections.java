package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.report.RunFacts.Stage;
import org.icaflow.report.RunFacts.Sweep;
import org.icaflow.report.RunFacts.Variant;
import org.icaflow.report.figure.BarChart;

/** The sections that every route's report has. */
final class RunSections {
    private static final int WARNINGS_IN_SIGHT = 10;

    private RunSections() {}

    static List<Section> sweep(RunFacts run) {
        Sweep sweep = run.sweep();
        if (sweep == null) {
            return List.of();
        }
        boolean measured = sweep.variants().stream().anyMatch(variant -> Double.isFinite(variant.value()));
        List<String> headings = new ArrayList<>(sweep.keys());
        headings.add(measured ? sweep.measure() : "Finding");
        List<List<Cell>> rows = new ArrayList<>();
        BarChart chart = new BarChart(sweep.measure(), sweep.fraction());
        for (Variant variant : sweep.variants()) {
            List<Cell> row =
                    new ArrayList<>(variant.values().stream().map(Cell::text).toList());
            String link = variant.link();
            if (link != null && !row.isEmpty()) {
                row.set(0, row.get(0).linkedTo(link));
            }
            row.add(measured ? measurement(variant, sweep.fraction()) : Cell.text(variant.finding()));
            rows.add(row);
            chart.interval(String.join(", ", variant.values()), variant.value(), variant.low(), variant.high());
        }
        List<Block> blocks = new ArrayList<>();
        String caption =
                "Each links to its own report." + (sweep.fraction() ? " The small print is the 95% interval." : "");
        blocks.add(new NumberedTable("sweep", "The variants of the sweep", caption, headings, rows));
        if (measured) {
            String title = sweep.measure() + " by " + String.join(", ", sweep.keys());
            blocks.add(new Figure("sweep-comparison", title, "", chart.draw()));
        }
        return List.of(new Section("Sweep", blocks));
    }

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
        for (Stage stage : run.stages()) {
            rows.add(List.of(
                    Cell.text(stage.name()),
                    Cell.count(stage.executed()),
                    Cell.count(stage.reused()),
                    Cell.fixed(stage.seconds(), 2)));
        }
        String caption = "A unit is one call of a stage, on a recording or a fold. It is reused when the store holds"
                + " its result for the same inputs and settings. Stages with a dashed outline executed nothing."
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
                    .map(source -> List.of(Cell.text(source.name()), Cell.code(source.sha256())))
                    .toList();
            NumberedTable table =
                    new NumberedTable("sources", "Inputs and their hashes", "", List.of("Input", "SHA-256"), sources);
            blocks.add(new Block.Folded(Words.count(sources.size(), "input"), List.of(table)));
        }
        blocks.add(new Block.Folded("All settings, defaults included", List.of(new Block.Code(run.settings()))));
        return new Section("Provenance", blocks);
    }

    private static Cell measurement(Variant variant, boolean fraction) {
        Cell cell = Cell.number(spelled(variant.value(), fraction));
        return Double.isFinite(variant.low())
                ? cell.noted(spelled(variant.low(), fraction) + " to " + spelled(variant.high(), fraction))
                : cell;
    }

    private static String spelled(double value, boolean fraction) {
        return fraction ? Numerals.percent(value) : Numerals.significant(value, 4);
    }
}
