package org.icaflow.signal;

import org.jspecify.annotations.Nullable;

/**
 * A piece of one span of a {@link Preparation}.
 *
 * @param from its first sample within the span
 * @param start seconds from the recording's beginning, cropped or not
 * @param label the label of its event, if it was cut at one
 * @param event the index of that event in the recording's list, or -1
 */
public record Segment(
        int span,
        long from,
        int length,
        double start,
        @Nullable String label,
        int event) {}
