package org.icaflow.science.signal;

import org.icaflow.base.StoredAs;
import org.jspecify.annotations.Nullable;

/**
 * A piece of one span of a {@link Preparation}.
 *
 * @param from its first sample within the span
 * @param start seconds from the recording's beginning, cropped or not
 * @param label the label of its event, if it was cut at one
 * @param event the index of that event in the recording's list, or -1
 * @param baseline the samples whose mean is subtracted from it, if any
 */
@StoredAs("Segment")
public record Segment(
        int span,
        long from,
        int length,
        double start,
        @Nullable String label,
        int event,
        @Nullable Baseline baseline) {
    /** Samples of the same span, which may lie outside the segment. */
    @StoredAs("Baseline")
    public record Baseline(long from, int length) {}

    public Segment(int span, long from, int length, double start, @Nullable String label, int event) {
        this(span, from, length, start, label, event, null);
    }

    /** The first sample that it needs, its baseline included. */
    public long first() {
        return baseline == null ? from : Math.min(from, baseline.from());
    }

    /** The sample after the last that it needs. */
    public long end() {
        return Math.max(from + length, baseline == null ? 0 : baseline.from() + baseline.length());
    }

    /** Whether it or its baseline has a sample in this range. */
    boolean touches(long first, long end) {
        return (first < from + length && end > from)
                || (baseline != null && first < baseline.from() + baseline.length() && end > baseline.from());
    }
}
