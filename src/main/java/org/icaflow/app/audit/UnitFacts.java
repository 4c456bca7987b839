package org.icaflow.app.audit;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * A unit as {@code show} and {@code lineage} give it. A failed one has an error, and none of what would follow its key.
 *
 * @param inputs the numbers of the inputs and units that it read
 * @param madeBy the run that computed it, which the time and the warnings are of
 */
public record UnitFacts(
        int number,
        String stage,
        Map<String, String> scope,
        UnitRecord.Outcome outcome,
        List<Integer> inputs,
        @Nullable String error,
        @Nullable String key,
        @Nullable Integer version,
        Node settings,
        @Nullable String artifact,
        @Nullable String madeBy,
        @Nullable Instant ended,
        @Nullable Double seconds,
        List<String> warnings) {
    public static UnitFacts of(UnitRecord unit) {
        Optional<Execution> execution = Optional.ofNullable(unit.execution());
        return new UnitFacts(
                unit.number(),
                unit.stage(),
                unit.scope(),
                unit.outcome(),
                unit.inputs(),
                unit.error(),
                execution.map(Execution::key).orElse(null),
                execution.map(Execution::version).orElse(null),
                execution.map(done -> Json.parse(done.settings())).orElse(Node.Scalar.NULL),
                execution.map(Execution::artifact).orElse(null),
                execution.map(Execution::run).orElse(null),
                execution.map(Execution::ended).orElse(null),
                execution.map(Execution::seconds).orElse(null),
                execution.map(Execution::warnings).orElse(List.of()));
    }

    /** Such as "select (protocol subjects, fold 2)". */
    public String describe() {
        return Scope.describe(stage, scope);
    }
}
