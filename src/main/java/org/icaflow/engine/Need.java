package org.icaflow.engine;

/** Picks a unit's inputs, by their type, from all that was made before it in its branch of the route. */
public record Need(Class<?> type, boolean required, boolean onlyLast) {
    /** The latest artifact of the type. */
    public static Need last(Class<?> type) {
        return new Need(type, true, true);
    }

    /** All of them in the route's order; there must be one. */
    public static Need every(Class<?> type) {
        return new Need(type, true, false);
    }

    /** All of them in the route's order, if there are any. */
    public static Need any(Class<?> type) {
        return new Need(type, false, false);
    }
}
