package org.icaflow.pipeline;

import java.util.List;
import java.util.Map;
import org.icaflow.base.Doc;
import org.icaflow.settings.Node;

/** The top-level keys that say how a pipeline is run. The file's reader deals with {@code extends} before these. */
public record Directives(
        @Doc("Dotted keys, each with a list of values. Every combination is run, and shared stages run once.")
        Map<String, List<Node>> sweep,

        @Doc("Stages to compute again even where their results are stored.")
        List<String> rerun) {
    public static final Directives DEFAULT = new Directives(Map.of(), List.of());

    static final List<String> KEYS = List.of("sweep", "rerun");
}
