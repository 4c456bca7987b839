package org.icaflow.science.signal;

import org.jspecify.annotations.Nullable;

/**
 * A marker in a recording.
 *
 * @param onset seconds from the recording's beginning, gaps included
 * @param duration seconds, or 0 where it has none
 * @param type what kind of marker it is, where the format says so, such as BrainVision's "Stimulus"
 */
public record Event(
        double onset,
        double duration,
        String label,
        @Nullable String type) {
    public Event(double onset, double duration, String label) {
        this(onset, duration, label, null);
    }

    /** Its full name, as MNE writes it: "Stimulus/S  3". */
    public String marker() {
        return type == null || type.isEmpty() || type.equals(label) ? label : type + "/" + label;
    }
}
