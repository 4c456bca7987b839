package org.icaflow.engine.store;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Sha256;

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
        List<String> warnings) {

    /** Works the key out as docs/store.md defines it, apart from the engine's code so that it checks that too. */
    public boolean hasKeyOf(List<String> inputHashes) {
        Stream<String> head = Stream.of(stage, Integer.toString(version), settings);
        return key.equals(Sha256.of(Stream.concat(head, inputHashes.stream()).collect(Collectors.joining("\n"))));
    }
}
