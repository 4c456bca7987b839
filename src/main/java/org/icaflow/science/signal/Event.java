package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A marker in a recording.
 *
 * @param onset seconds from the recording's beginning, gaps included
 * @param duration seconds, or 0 where it has none
 * @param type what kind of marker it is, where the format says so, such as BrainVision's "Stimulus"
 * @param columns the cells of its row, where it comes from a table
 */
public record Event(
        double onset,
        double duration,
        String label,
        @Nullable String type,
        Map<String, String> columns) {
    public Event(double onset, double duration, String label, @Nullable String type) {
        this(onset, duration, label, type, Map.of());
    }

    public Event(double onset, double duration, String label) {
        this(onset, duration, label, null);
    }

    /** What else its row says does not make it another event. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Event event && identity().equals(event.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private List<@Nullable Object> identity() {
        return Arrays.asList(onset, duration, label, type);
    }

    /** Its full name, as MNE writes it: "Stimulus/S  3". */
    public String marker() {
        return type == null || type.isEmpty() || type.equals(label) ? label : type + "/" + label;
    }
}
