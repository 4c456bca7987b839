package org.icaflow.signal;

import static org.icaflow.base.BadInputException.require;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.jspecify.annotations.Nullable;

/** How a recording is cut into segments. */
public record SegmentSettings(
        @Doc("The length of a segment, in seconds.") double seconds,

        @Doc("The fraction of a segment that the next one shares.")
        double overlap,

        @Doc("Markers and the label of each, such as {T1: left, T2: right}. Without any, the whole recording is cut.")
        Map<String, String> events,

        @Doc("What to cut at each event, as [from, to] in seconds from its onset."
                + " Without it: the event's duration, or one segment where it has none.")
        @Nullable
        Window window) {
    public static final SegmentSettings DEFAULT = new SegmentSettings(1, 0, Map.of(), null);

    public SegmentSettings {
        require(seconds > 0 && Double.isFinite(seconds), "seconds must be above 0");
        require(overlap >= 0 && overlap < 1, "overlap must be a fraction of a segment, from 0 to below 1, such as 0.5");
        require(window == null || !events.isEmpty(), "window counts from events: name them, as in events: {T1: left}");
        require(
                window == null || window.to() - window.from() >= seconds - 1e-9,
                "window is shorter than a segment: widen it, or lower seconds");
        events = Collections.unmodifiableMap(new TreeMap<>(events));
    }

    /** The samples in a segment at this rate. */
    public int length(double rate) {
        return (int) Math.min(Math.round(seconds * rate), Integer.MAX_VALUE);
    }

    /** Seconds from an event's onset. */
    public record Window(double from, double to) implements Abbreviated {
        public Window {
            require(from < to && Double.isFinite(to - from), "window must end after it begins, as [0.5, 3.5] does");
        }

        @Shorthand
        public static Window of(List<Double> seconds) {
            require(
                    seconds.size() == 2 && seconds.get(0) != null && seconds.get(1) != null,
                    "window must be [from, to] in seconds, such as [0.5, 3.5]");
            return new Window(seconds.get(0), seconds.get(1));
        }

        @Override
        public Object written() {
            return List.of(from, to);
        }
    }
}
