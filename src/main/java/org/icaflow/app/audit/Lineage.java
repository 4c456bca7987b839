package org.icaflow.app.audit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * Some units of a run, with all that they were made from.
 *
 * @param row the row of results.csv that was asked about, if one was
 * @param roots the numbers of the units that were asked about
 * @param stages in the route's order
 */
public record Lineage(
        String run,
        @Nullable Map<String, String> row,
        List<Integer> roots,
        List<String> stages,
        List<UnitFacts> units,
        List<InputRecord> inputs) {
    private static final String RESULTS = "results.csv";

    /** Units with these labels serve the permutation test and the nested choice, not the errors of a method. */
    private static final Set<String> ASIDES = Set.of("permutation", "inner");

    /**
     * @param stage null for the last units that have the labels
     * @param labels that the units must have
     */
    public static Lineage of(Recorded recorded, @Nullable String stage, Map<String, String> labels) {
        return of(recorded, null, roots(recorded, stage, labels));
    }

    /** @param number counts from 1, below the header */
    public static Lineage ofRow(Recorded recorded, Store store, int number, @Nullable String stage) {
        ResultTable table = new ResultFiles(store, recorded.run())
                .table(RESULTS)
                .orElseThrow(() -> new BadInputException("Run " + recorded.run().id() + " has no " + RESULTS
                        + " for --row. Name a stage, and narrow it with --where."));
        BadInputException.require(
                number >= 1 && number <= table.rows().size(),
                "--row must be from 1 to " + table.rows().size() + ", the rows of " + RESULTS + " below its header.");
        Map<String, String> row = table.row(number - 1);
        Map<String, String> labels = new LinkedHashMap<>(row);
        labels.keySet().retainAll(labelsIn(recorded.units()).keySet());
        recorded.job().variants().stream()
                .filter(variant -> recorded.job().isSweep() && isOf(variant, row))
                .findFirst()
                .ifPresent(variant -> labels.put("variant", variant.label()));
        Lineage whole = of(recorded, row, roots(recorded, null, labels));
        if (stage == null) {
            return whole;
        }
        requireStage(stage, recorded.run());
        List<Integer> roots = whole.units.stream()
                .filter(unit -> unit.stage().equals(stage))
                .map(UnitFacts::number)
                .toList();
        BadInputException.require(
                !roots.isEmpty(),
                "Row " + number + " rests on no unit of " + stage + ". Leave the stage out to see those it does.");
        return of(recorded, row, roots);
    }

    private static boolean isOf(Variant variant, Map<String, String> row) {
        // A swept key that is a column anyway, such as inputs, is there without its brackets.
        return variant.swept().entrySet().stream()
                .allMatch(swept -> swept.getValue().equals(row.get(swept.getKey()))
                        || swept.getValue().equals("[" + row.get(swept.getKey()) + "]"));
    }

    public static void requireStage(String stage, RunRecord run) {
        if (!run.stages().contains(stage)) {
            throw new BadInputException(
                    "Run " + run.id() + " has no stage '" + stage + "' (" + Spelling.advice(stage, run.stages()) + ")");
        }
    }

    private static List<Integer> roots(Recorded recorded, @Nullable String stage, Map<String, String> labels) {
        if (stage != null) {
            requireStage(stage, recorded.run());
        }
        List<UnitRecord> candidates = recorded.units().stream()
                .filter(unit -> stage == null || unit.stage().equals(stage))
                .toList();
        String whose = "Run " + recorded.run().id() + " has no unit" + (stage == null ? "" : " of " + stage);
        BadInputException.require(!candidates.isEmpty(), whose + ". 'icaflow show' lists its stages.");
        requireLabels(labels, labelsIn(candidates), whose);
        List<UnitRecord> matching = candidates.stream()
                .filter(unit -> unit.scope().entrySet().containsAll(labels.entrySet()))
                .filter(unit -> labels.isEmpty()
                        || ASIDES.stream()
                                .allMatch(aside -> labels.containsKey(aside)
                                        || !unit.scope().containsKey(aside)))
                .toList();
        BadInputException.require(!matching.isEmpty(), whose + " with all those labels at once. Give fewer.");
        Set<Integer> read =
                matching.stream().flatMap(unit -> unit.inputs().stream()).collect(Collectors.toSet());
        return matching.stream()
                .map(UnitRecord::number)
                .filter(number -> !read.contains(number))
                .toList();
    }

    private static void requireLabels(Map<String, String> asked, Map<String, Set<String>> known, String whose) {
        asked.forEach((label, value) -> {
            Set<String> values = known.get(label);
            if (values == null) {
                String advice = known.isEmpty() ? "leave out --where" : Spelling.advice(label, known.keySet());
                throw new BadInputException(whose + " with a label '" + label + "' (" + advice + ")");
            } else if (!values.contains(value)) {
                throw new BadInputException(
                        whose + " with " + label + " '" + value + "' (" + Spelling.advice(value, values) + ")");
            }
        });
    }

    private static Map<String, Set<String>> labelsIn(List<UnitRecord> units) {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        for (UnitRecord unit : units) {
            unit.scope()
                    .forEach((label, value) -> values.computeIfAbsent(label, first -> new TreeSet<>())
                            .add(value));
        }
        return values;
    }

    private static Lineage of(Recorded recorded, @Nullable Map<String, String> row, List<Integer> roots) {
        Map<Integer, List<Integer>> readBy =
                recorded.units().stream().collect(Collectors.toMap(UnitRecord::number, UnitRecord::inputs));
        Set<Integer> reached = new HashSet<>(roots);
        Deque<Integer> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            readBy.getOrDefault(open.pop(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return new Lineage(
                recorded.run().id(),
                row,
                roots,
                recorded.run().stages(),
                recorded.units().stream()
                        .filter(unit -> reached.contains(unit.number()))
                        .map(UnitFacts::of)
                        .toList(),
                recorded.inputs().stream()
                        .filter(input -> reached.contains(input.number()))
                        .toList());
    }
}
