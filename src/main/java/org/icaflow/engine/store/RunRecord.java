package org.icaflow.engine.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.icaflow.base.Headline;
import org.jspecify.annotations.Nullable;

/**
 * What the store knows of a run as a whole.
 *
 * @param seconds null for a run that never ended
 * @param job JSON: the resolved settings and route of each variant, and the options
 * @param environment JSON: the versions of the product, its libraries, Java and the platform
 * @param stages in the route's order
 * @param resumes the unfinished run that this one went on with
 * @param finding null for a run that never came to write its results
 * @param headline null where the run has none, or release 0.1.0 made it
 * @param cautions those of the warnings that belong with the finding
 * @param merged it came from another store, so the paths and the route in its job are data, and not to be trusted
 * @param pin why gc must keep it, which may be empty; null if it is not pinned
 */
public record RunRecord(
        String id,
        String name,
        Status status,
        Instant started,
        @Nullable Double seconds,
        String job,
        String environment,
        List<String> stages,
        List<String> warnings,
        @Nullable String resumes,
        @Nullable String finding,
        @Nullable Headline headline,
        List<String> cautions,
        boolean merged,
        @Nullable String pin) {

    public boolean pinned() {
        return pin != null;
    }

    /** Why it is pinned; null if it is not, or no reason was given. */
    public @Nullable String note() {
        return pin == null || pin.isEmpty() ? null : pin;
    }

    /** A run that begins now. */
    public static RunRecord begun(
            String name,
            String job,
            String environment,
            List<String> stages,
            List<String> warnings,
            @Nullable String resumes) {
        String id = HexFormat.of()
                .toHexDigits(ThreadLocalRandom.current().nextLong())
                .substring(0, 10);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        return new RunRecord(
                id,
                name,
                Status.INTERRUPTED,
                now,
                null,
                job,
                environment,
                stages,
                warnings,
                resumes,
                null,
                null,
                List.of(),
                false,
                null);
    }

    public enum Status {
        INTERRUPTED,
        FAILED,
        DONE,
        /** Never stored: a reader sees that the run has not ended and that its process is alive. */
        RUNNING
    }
}
