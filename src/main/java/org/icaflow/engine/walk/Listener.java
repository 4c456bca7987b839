package org.icaflow.engine.walk;

import org.icaflow.engine.Unit;
import org.icaflow.engine.store.UnitRecord;

/** Hears how a run is going, on any thread. */
public interface Listener {
    /** An executed unit is told of only once it is safe in the store. */
    default void ended(UnitRecord unit) {}

    /** A long unit has saved how far it has come. */
    default void advanced(Unit<?> unit, String progress) {}

    /** A {@code log} step of the route has spoken. */
    default void logged(String line) {}
}
