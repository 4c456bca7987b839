package org.icaflow.store;

import java.time.Instant;
import java.util.List;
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
        @Nullable String finding) {
    public enum Status {
        INTERRUPTED,
        FAILED,
        DONE
    }
}
