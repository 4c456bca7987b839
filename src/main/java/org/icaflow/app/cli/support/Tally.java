package org.icaflow.app.cli.support;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.icaflow.app.run.Plan;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Planner;

/** Counts a run's units as they end, and guesses how long the rest will take. */
final class Tally {
    private static final class Count {
        int planned;
        int toCompute;
        int ended;
        int executed;

        /** Units whose time is known, from this run or from the one that made them. */
        int timed;

        double seconds;
    }

    private final Map<String, Count> stages = new LinkedHashMap<>();
    private final int capacity;

    Tally(Plan plan, int capacity) {
        this.capacity = capacity;
        for (Planner.Planned unit : plan.planner().units()) {
            Count count = of(unit.unit().stage().name());
            count.planned++;
            count.toCompute += unit.verdict() == Planner.Verdict.REUSE ? 0 : 1;
        }
    }

    private Count of(String stage) {
        return stages.computeIfAbsent(stage, first -> new Count());
    }

    /** True if that ends a stage in which something was computed. */
    boolean add(UnitRecord unit) {
        Count count = of(unit.stage());
        count.ended++;
        Execution execution = unit.execution();
        count.executed += unit.outcome() == UnitRecord.Outcome.EXECUTED ? 1 : 0;
        if (execution != null) {
            count.timed++;
            count.seconds += execution.seconds();
        }
        return count.ended == count.planned && count.executed > 0;
    }

    int planned() {
        return stages.values().stream().mapToInt(count -> count.planned).sum();
    }

    int toCompute() {
        return stages.values().stream().mapToInt(count -> count.toCompute).sum();
    }

    int ended() {
        return stages.values().stream().mapToInt(count -> count.ended).sum();
    }

    String describe(String stage) {
        Count count = of(stage);
        return stage + " " + count.ended + "/" + count.planned;
    }

    /**
     * A stage that has not begun is taken to be like the median of those that have. Reused units count with the time that
     * they once took: after a resume, the few that were executed so far are the slow ones that were cut off.
     */
    OptionalDouble secondsLeft() {
        double[] means = stages.values().stream()
                .filter(count -> count.timed > 0)
                .mapToDouble(count -> count.seconds / count.timed)
                .sorted()
                .toArray();
        if (means.length == 0) {
            return OptionalDouble.empty();
        }
        double work = 0;
        for (Count count : stages.values()) {
            int left = Math.min(count.planned - count.ended, count.toCompute - count.executed);
            work += Math.max(0, left) * (count.timed > 0 ? count.seconds / count.timed : means[means.length / 2]);
        }
        return OptionalDouble.of(work / capacity);
    }
}
