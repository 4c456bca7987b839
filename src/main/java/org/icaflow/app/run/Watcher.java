package org.icaflow.app.run;

import org.icaflow.engine.walk.Listener;

/** Hears of a run from its plan to its last unit. */
public interface Watcher extends Listener {
    /** @param capacity how many units are computed at a time */
    default void started(String run, Plan plan, int capacity) {}
}
