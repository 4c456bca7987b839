package org.icaflow.analysis.pipeline;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One pipeline of a job.
 *
 * @param swept the value of each swept key; empty without a sweep
 * @param route the route's YAML
 * @param inherited the dotted keys whose values are those of a shipped pipeline that the user's extends
 */
public record Variant(
        Map<String, String> swept,
        Pipeline pipeline,
        String route,
        @Nullable List<String> inherited) {
    /** Whether a shipped pipeline set the dotted key, or the section around it with one word. */
    public boolean inherits(String key) {
        return inherited != null && inherited.stream().anyMatch(set -> (key + ".").startsWith(set + "."));
    }

    /** Such as "seed=2, segment.seconds=4". */
    public String label() {
        return swept.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
    }
}
