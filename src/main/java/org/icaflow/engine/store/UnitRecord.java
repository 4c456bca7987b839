package org.icaflow.engine.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call of a stage in a run.
 *
 * @param scope where in the route it was called, such as fold 2 of the protocol subjects
 * @param execution null if it failed
 * @param inputs the numbers of the run's inputs and units that it read
 */
public record UnitRecord(
        int number,
        String stage,
        Map<String, String> scope,
        Outcome outcome,
        @Nullable Execution execution,
        List<Integer> inputs,
        @Nullable String error) {
    public enum Outcome {
        EXECUTED,
        REUSED,
        /** Another call in the same run had the same key, and counts for both. */
        SHARED,
        FAILED
    }
}
