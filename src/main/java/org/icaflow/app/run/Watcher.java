package org.icaflow.app.run;

import java.util.List;
import org.icaflow.engine.walk.Listener;

/** Hears of a run from its plan to its last unit. */
public interface Watcher extends Listener {
    /** @param capacity how many units are computed at a time */
    default void started(String run, Plan plan, int capacity) {}

    /** In place of {@link #started}, for a run that repeats the last one and so needs no plan. */
    default void repeating(String run, long units, List<String> warnings) {}

    /** The process is ending, as after Ctrl-C, and what was finished has been saved. */
    default void interrupted(String run) {}
}
