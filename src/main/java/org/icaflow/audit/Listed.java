package org.icaflow.audit;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.icaflow.store.History;
import org.icaflow.store.RunRecord;
import org.icaflow.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code runs}.
 *
 * @param executed counts units, as do reused and failed
 */
public record Listed(
        String id,
        String name,
        RunRecord.Status status,
        Instant started,
        @Nullable Double seconds,
        long executed,
        long reused,
        long failed,
        @Nullable String resumes,
        @Nullable String finding) {
    /** Oldest first. */
    public static List<Listed> all(History history) {
        return history.runs().stream()
                .map(run -> of(run, history.outcomes(run.id())))
                .toList();
    }

    private static Listed of(RunRecord run, Map<UnitRecord.Outcome, Long> units) {
        return new Listed(
                run.id(),
                run.name(),
                run.status(),
                run.started(),
                run.seconds(),
                units.getOrDefault(UnitRecord.Outcome.EXECUTED, 0L),
                units.getOrDefault(UnitRecord.Outcome.REUSED, 0L),
                units.getOrDefault(UnitRecord.Outcome.FAILED, 0L),
                run.resumes(),
                run.finding());
    }
}
