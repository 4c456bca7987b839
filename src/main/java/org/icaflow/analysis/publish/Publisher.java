package org.icaflow.analysis.publish;

import org.icaflow.engine.Outputs;

/**
 * Turns a route's artifacts into what users read, as {@code publish:NAME}. It runs in every run and is never stored:
 * it alone sees the names of files and subjects, so that renaming them reruns nothing. Keep heavy work in stages.
 */
public interface Publisher {
    Published publish(Outputs outputs);
}
