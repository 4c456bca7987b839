package org.icaflow.analysis.publish;

import org.icaflow.engine.Outputs;

/** Adds files, sections or cautions to what any route publishes, where the route made what it tells of. */
public interface Supplement {
    Published addTo(Published published, Outputs outputs);
}
