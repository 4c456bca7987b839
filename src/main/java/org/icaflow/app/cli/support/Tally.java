package org.icaflow.app.cli.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.icaflow.app.run.Plan;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Planner;

/** Counts a run's units as they end, and tells how long the rest will take at least. */
final class Tally {
    private static final int LEAST_TIMED = 3;
    private static final int MOST_TIMED = 100;

    private static final class Count {
        int planned;
        int toCompute;
        int ended;
        int executed;

        /** Of the latest units, from this run or from the one that made them. */
        final Deque<Double> seconds = new ArrayDeque<>();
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
            count.seconds.add(execution.seconds());
            if (count.seconds.size() > MOST_TIMED) {
                count.seconds.remove();
            }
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

    /** Nothing is known of a stage before a few of its units have been timed, so the true time can be far longer. */
    double leastSecondsLeft() {
        double work = 0;
        for (Count count : stages.values()) {
            int left = Math.min(count.planned - count.ended, count.toCompute - count.executed);
            if (left > 0 && count.seconds.size() >= LEAST_TIMED) {
                work += left
                        * count.seconds.stream()
                                .sorted()
                                .skip(count.seconds.size() / 4)
                                .findFirst()
                                .orElseThrow();
            }
        }
        return work / capacity;
    }
}
