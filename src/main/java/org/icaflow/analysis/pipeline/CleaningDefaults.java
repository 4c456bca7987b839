package org.icaflow.analysis.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Origin;
import org.icaflow.engine.settings.Yaml;
import org.icaflow.science.ica.CleaningSettings;

/** What the routes that classify do to recordings unless the pipeline says otherwise. */
final class CleaningDefaults {
    /** These describe the signal as it was recorded. */
    private static final Pattern AS_RECORDED = Pattern.compile("publish:(features|ica|model-order|window-length)\\b");

    private CleaningDefaults() {}

    /**
     * The pipeline's lines that a route implies. There are none where the pipeline removes components by their numbers, which
     * were read from an ICA of the signal without them.
     */
    static Node.Mapping of(String route, CleaningSettings clean) {
        if (!route.contains("direct:survey") || AS_RECORDED.matcher(route).find() || clean.namesNumbers()) {
            return Node.Mapping.EMPTY;
        }
        String lines = "{preprocess: {bandpass: [0.5, null], notch: auto, bad-channels: auto}, clean: {eyes: "
                + !clean.picksEyes() + "}}";
        return (Node.Mapping) Yaml.parse(
                lines, line -> new Origin(ShippedPipelines.PLACE + "defaults", Path.of("")), new ArrayList<>());
    }
}
