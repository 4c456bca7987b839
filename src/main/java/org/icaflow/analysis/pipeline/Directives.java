package org.icaflow.analysis.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Doc;
import org.icaflow.engine.settings.Node;
import org.jspecify.annotations.Nullable;

/**
 * The top-level keys that say how a pipeline is put together and run.
 *
 * @param extends_ spelled without the underscore, and followed while the file is read
 */
record Directives(
        @Doc(
                "Another pipeline file to start from, or a shipped one by its name, such as recommended. Maps merge key by key, and lists are replaced.")
        @Nullable
        Path extends_,

        @Doc("Dotted keys, each with a list of values. Every combination is run, and shared stages run once.")
        Map<String, List<Node>> sweep,

        @Doc("Stages to compute again even where their results are stored.")
        List<String> rerun) {
    static final Directives DEFAULT = new Directives(null, Map.of(), List.of());

    static final List<String> KEYS = List.of("sweep", "rerun");
}
