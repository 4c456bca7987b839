package org.icaflow.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.store.UnitRecord.Outcome;

/**
 * How a stage's units fared in one run.
 *
 * @param seconds the sum over the executed units, which may have run side by side
 */
public record StageCount(String stage, long executed, long reused, long failed, double seconds) {
    /** For each of the stages that has units. */
    public static List<StageCount> of(List<String> stages, List<UnitRecord> units) {
        List<StageCount> counts = new ArrayList<>();
        for (String stage : stages) {
            List<UnitRecord> own =
                    units.stream().filter(unit -> unit.stage().equals(stage)).toList();
            double seconds = own.stream()
                    .filter(unit -> unit.outcome() == Outcome.EXECUTED)
                    .mapToDouble(
                            unit -> Objects.requireNonNull(unit.execution()).seconds())
                    .sum();
            if (!own.isEmpty()) {
                counts.add(new StageCount(
                        stage,
                        count(own, Outcome.EXECUTED),
                        count(own, Outcome.REUSED),
                        count(own, Outcome.FAILED),
                        seconds));
            }
        }
        return counts;
    }

    private static long count(List<UnitRecord> units, Outcome outcome) {
        return units.stream().filter(unit -> unit.outcome() == outcome).count();
    }
}
