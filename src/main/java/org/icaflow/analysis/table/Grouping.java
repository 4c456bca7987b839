package org.icaflow.analysis.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who each row belongs to, by numbers from 0, so that renaming changes no key. */
public sealed interface Grouping {
    /** By recording, the groups of {@link org.icaflow.science.validate.StudyCounts#facts}; null if there are none. */
    @Nullable
    Map<String, int[]> facts();

    record OfRecordings(int[] subjectOfRecording, @Nullable Map<String, int[]> facts) implements Grouping {}

    record OfRows(
            int[] subjects,
            int[] recordings,
            int[] trials,
            @Nullable Map<String, int[]> facts) implements Grouping {}
}
