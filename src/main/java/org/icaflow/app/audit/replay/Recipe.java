package org.icaflow.app.audit.replay;

import java.util.List;
import java.util.Map;
import org.icaflow.app.run.Environment;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/**
 * All that a replay needs beside the data, and what it should come to. A crate holds it as replay.json. Every path is
 * relative to a {@link Mirror}. A later release must read it, so a new component is nullable.
 *
 * @param whole the run came to its end; an unfinished one is compared as far as it came
 * @param manifests the rows of each, by its path. One that is not here is among the sources.
 * @param results without the report and its figures, which never repeat
 * @param notCompared the results that rest on columns of a manifest which the recipe leaves out
 */
public record Recipe(
        String run,
        boolean whole,
        Node job,
        List<FileRecord> sources,
        Map<String, List<Row>> manifests,
        List<String> stages,
        List<Output> outputs,
        List<FileRecord> results,
        List<String> notCompared,
        Environment environment) {
    public static final String FILE = "replay.json";

    /** What a unit gave. */
    public record Output(String stage, Map<String, String> scope, String key, String artifact) {}

    /**
     * A recording that a manifest lists.
     *
     * @param name as the manifest wrote it; null for an absolute path, which a crate does not hold
     * @param cells by column, those that the run depends on
     */
    public record Row(
            @Nullable String name, String file, @Nullable String events, Map<String, String> cells) {}

    public Recipe withResults(List<FileRecord> others) {
        return new Recipe(run, whole, job, sources, manifests, stages, outputs, others, notCompared, environment);
    }
}
