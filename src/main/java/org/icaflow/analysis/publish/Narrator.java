package org.icaflow.analysis.publish;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.Outputs;
import org.icaflow.report.methods.Methods;

/**
 * A stage that writes its own sentences of Methods. Within a paragraph they stand in the route's order, so Methods
 * names every step that ran and none that did not.
 */
public interface Narrator {
    /** @param units the stage's own, with the true labels; there is at least one */
    void narrate(Methods methods, List<Outputs.Made<Record>> units);

    /** The paragraph in which it speaks. */
    default Methods.Topic topic() {
        return Methods.Topic.MODEL;
    }

    static Pipeline pipeline(List<Outputs.Made<Record>> units) {
        return units.get(0).scope().get(Pipeline.class);
    }

    /** "segments", or "rows" for a feature table. */
    static String rows(List<Outputs.Made<Record>> units) {
        return pipeline(units).data().table() == null ? "segments" : "rows";
    }
}
