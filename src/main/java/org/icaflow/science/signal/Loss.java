package org.icaflow.science.signal;

import org.icaflow.base.StoredAs;
import org.jspecify.annotations.Nullable;

/**
 * A segment, or a whole event, that is not used.
 *
 * @param start where it would have begun, in seconds from the recording's beginning
 * @param label the label of its event, if it has one
 * @param event the index of that event in the recording's list, or -1
 * @param detail such as the channel and its amplitude; may be empty
 */
@StoredAs("Loss")
public record Loss(double start, @Nullable String label, int event, Reason reason, String detail) {
    public enum Reason {
        TOO_SHORT("shorter than a segment", "lower segment.seconds"),
        SHORT_EVENT("event shorter than a segment", "set segment.window, which is cut whatever an event's duration"),
        NO_MARKERS("none of the markers of segment.events", "check segment.events"),
        OUTSIDE("outside the recording or its crop", ""),
        GAP("crosses a gap or an epoch's edge", ""),
        NO_BASELINE("baseline outside the data", "move segment.baseline"),
        DUPLICATE("repeats another event at the same sample", ""),
        CONFLICT("events of different classes at the same sample", ""),
        BAD_SPAN("in a span marked as bad", ""),
        MISSING("missing samples", "if one channel lacks them, leave it out of data.channels"),
        FLAT("flat signal", ""),
        AMPLITUDE("rejected for peak-to-peak amplitude", ""),
        BLINK("holds a blink", ""),
        COPY("repeats the samples of an earlier trial", "");

        private final String words;
        private final String advice;

        Reason(String words, String advice) {
            this.words = words;
            this.advice = advice;
        }

        public String words() {
            return words;
        }

        /** Whether a segment or an event is lost: not a repeat of one that is used, nor a part that never held one. */
        public boolean costsSegment() {
            return this != DUPLICATE && this != COPY && this != TOO_SHORT && this != NO_MARKERS;
        }

        /** Whether only the samples show it, and not the header. */
        public boolean isInSamples() {
            return this == MISSING || this == FLAT || this == AMPLITUDE || this == BLINK || this == COPY;
        }

        /** Empty where no setting would help. */
        public String advice() {
            return advice;
        }
    }

    public static Loss of(Segment segment, Reason reason, String detail) {
        return new Loss(segment.start(), segment.label(), segment.event(), reason, detail);
    }

    /** The reason with its detail. */
    public String described() {
        return reason.words + (detail.isEmpty() ? "" : " (" + detail + ")");
    }
}
