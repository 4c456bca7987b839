package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.app.audit.Lineage;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.UnitFacts;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * The way from a result down to the files.
 *
 * @param subject what was asked about
 * @param steps the latest first
 */
public record LineagePage(String name, String subject, Lineage lineage, List<Step> steps) {
    public static final int MOST_UNITS = 60;

    /** @param reads the stages whose outputs its units read */
    public record Step(String stage, List<UnitFacts> units, List<String> reads, long inputs) {}

    /** @param row of results.csv, counting from 1; 0 for none */
    static LineagePage of(Store store, String reference, @Nullable String stage, int row) {
        Recorded recorded = Recorded.of(store, reference);
        Lineage lineage = row > 0 ? Lineage.ofRow(recorded, store, row, stage) : Lineage.of(recorded, stage, Map.of());
        List<String> latestFirst = new ArrayList<>(lineage.stages());
        Collections.reverse(latestFirst);
        List<Step> steps = latestFirst.stream()
                .map(name -> step(name, lineage))
                .filter(step -> !step.units().isEmpty())
                .toList();
        String subject =
                row > 0 ? "row " + row + " of results.csv" : stage == null ? "all results" : "the stage " + stage;
        return new LineagePage(recorded.run().name(), subject, lineage, steps);
    }

    private static Step step(String stage, Lineage lineage) {
        List<UnitFacts> units = lineage.units().stream()
                .filter(unit -> unit.stage().equals(stage))
                .toList();
        Set<Integer> read =
                units.stream().flatMap(unit -> unit.inputs().stream()).collect(Collectors.toSet());
        return new Step(
                stage,
                units,
                lineage.units().stream()
                        .filter(unit -> read.contains(unit.number()))
                        .map(UnitFacts::stage)
                        .distinct()
                        .toList(),
                lineage.inputs().stream()
                        .filter(input -> read.contains(input.number()))
                        .count());
    }
}
