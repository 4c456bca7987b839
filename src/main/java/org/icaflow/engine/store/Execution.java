package org.icaflow.engine.store;

import java.time.Instant;
import java.util.List;

/**
 * One finished computation of a unit.
 *
 * @param settings canonical JSON
 * @param artifact the hash of its output
 * @param run the run that made it
 */
public record Execution(
        long id,
        String key,
        String stage,
        int version,
        String settings,
        String artifact,
        String run,
        Instant ended,
        double seconds,
        List<String> warnings) {}
