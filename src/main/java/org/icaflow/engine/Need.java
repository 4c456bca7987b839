package org.icaflow.engine;

import org.jspecify.annotations.Nullable;

/**
 * Picks a unit's inputs, by their type, from all that was made before it in its branch of the route.
 *
 * @param stage the only stage whose artifacts count; null for any
 * @param label if given, only the outputs of units that have the same value for it as the one that asks
 * @param value in place of the asking unit's
 */
public record Need(
        Class<?> type,
        boolean required,
        boolean onlyLast,
        @Nullable String stage,
        @Nullable String label,
        @Nullable String value) {
    /** The latest artifact of the type. */
    public static Need last(Class<?> type) {
        return new Need(type, true, true, null, null, null);
    }

    /** All of them in the route's order; there must be one. */
    public static Need every(Class<?> type) {
        return new Need(type, true, false, null, null, null);
    }

    /** All of them in the route's order, if there are any. */
    public static Need any(Class<?> type) {
        return new Need(type, false, false, null, null, null);
    }

    /** Only from what that stage made. */
    public Need from(String stage) {
        return new Need(type, required, onlyLast, stage, label, value);
    }

    /** Only from units in the same part of an earlier split, such as those with the same "file". */
    public Need sharing(String label) {
        return new Need(type, required, onlyLast, stage, label, value);
    }

    /** Only from units in the part of an earlier split that has this value for the label. */
    public Need where(String label, String value) {
        return new Need(type, required, onlyLast, stage, label, value);
    }

    public boolean isMetBy(Class<?> made, String maker) {
        return type.isAssignableFrom(made) && (stage == null || stage.equals(maker));
    }
}
