package org.icaflow.engine.store;

import java.time.Instant;
import java.util.List;
import org.icaflow.base.Headline;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code runs}.
 *
 * @param executed counts units, as do reused and failed
 * @param headline null where the run has none, or release 0.1.0 made it
 * @param note why it is pinned
 * @param merged it came from another store
 * @param analyses how many different ones the store has seen on the run's recordings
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
        @Nullable String finding,
        @Nullable Headline headline,
        List<String> cautions,
        boolean pinned,
        @Nullable String note,
        boolean merged,
        int analyses) {

    static Listed of(RunRecord run, RunTotals totals, @Nullable Headline headline, int analyses) {
        return new Listed(
                run.id(),
                run.name(),
                run.status(),
                run.started(),
                run.seconds(),
                totals.executed(),
                totals.reused(),
                totals.failed(),
                run.resumes(),
                run.finding(),
                headline,
                run.cautions(),
                run.pin() != null,
                run.note(),
                run.merged(),
                analyses);
    }
}
