package org.icaflow.pipeline;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * One pipeline of a job.
 *
 * @param swept the value of each swept key; empty without a sweep
 * @param route the route's YAML
 */
public record Variant(Map<String, String> swept, Pipeline pipeline, String route) {
    /** Such as "seed=2, segment.seconds=4". */
    public String label() {
        return swept.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
    }
}
