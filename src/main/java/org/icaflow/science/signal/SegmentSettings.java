package org.icaflow.science.signal;

import static org.icaflow.base.BadInputException.require;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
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

        @Doc(
                "What to cut at each event, as [from, to] in seconds from its onset; or one number, at which a single segment begins."
                        + " Without it: the event's duration, or one segment where it has none.")
        @Nullable
        Window window,

        @Doc("The time whose mean is subtracted from each channel of an epoch, as [from, to] in seconds from the onset."
                + " Set it for event-related potentials, such as [-0.2, 0].")
        @Nullable
        Baseline baseline,

        @Doc(
                "Drops a segment in which a channel is flat, or exceeds this many microvolts from peak to peak after preprocessing,"
                        + " such as 150. With auto, each recording and channel gets its own limit. Set it when there are artefacts.")
        @Nullable
        Reject reject,

        @Doc(
                "The seconds by which each stimulus came after its marker, such as 0.03 for a slow screen. All times then count from the stimulus.")
        double delay) {
    public static final SegmentSettings DEFAULT = new SegmentSettings(1, 0, Map.of(), null);

    public SegmentSettings {
        require(seconds > 0 && Double.isFinite(seconds), "seconds must be above 0");
        require(overlap >= 0 && overlap < 1, "overlap must be a fraction of a segment, from 0 to below 1, such as 0.5");
        if (window != null && window.single()) {
            window = events.isEmpty() ? null : new Window(window.from(), window.from() + seconds, true);
        }
        require(Math.abs(delay) < 5, "delay is in seconds, and must be under 5: write 0.03 for 30 ms");
        require(delay == 0 || !events.isEmpty(), "delay counts from events: name them, as in events: {T1: left}");
        require(window == null || !events.isEmpty(), "window counts from events: name them, as in events: {T1: left}");
        require(
                window == null || window.to() - window.from() >= seconds - 1e-9,
                "window is shorter than a segment: widen it, or lower seconds");
        require(
                baseline == null || !events.isEmpty(),
                "baseline counts from events: name them, as in events: {T1: left}");
        events = Collections.unmodifiableMap(new TreeMap<>(events));
    }

    public SegmentSettings(double seconds, double overlap, Map<String, String> events, @Nullable Window window) {
        this(seconds, overlap, events, window, null, null, 0);
    }

    /** The same, with other markers or labels. */
    public SegmentSettings withEvents(Map<String, String> others) {
        return new SegmentSettings(seconds, overlap, others, window, baseline, reject, delay);
    }

    /** The samples in a segment at this rate. */
    public int length(double rate) {
        return (int) Math.min(Math.round(seconds * rate), Integer.MAX_VALUE);
    }

    /**
     * Seconds from an event's onset.
     *
     * @param single whether it is one segment long, whatever that length is
     */
    public record Window(double from, double to, boolean single) implements Abbreviated {
        public Window(double from, double to) {
            this(from, to, false);
        }

        @Shorthand
        public static Window of(double from) {
            return new Window(from, from + 1, true);
        }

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
            return single ? from : List.of(from, to);
        }
    }

    /** Seconds from an event's onset, both ends included. */
    public record Baseline(double from, double to) implements Abbreviated {
        public Baseline {
            require(from < to && Double.isFinite(to - from), "baseline must end after it begins, as [-0.2, 0] does");
        }

        @Shorthand
        public static Baseline of(List<Double> seconds) {
            require(seconds.size() == 2, "baseline must be [from, to] in seconds, such as [-0.2, 0]");
            return new Baseline(seconds.get(0), seconds.get(1));
        }

        @Override
        public Object written() {
            return List.of(from, to);
        }
    }

    /** @param limit microvolts from peak to peak; null stands for auto */
    public record Reject(@Nullable Double limit) implements Abbreviated {
        public static final Reject AUTO = new Reject(null);

        public Reject {
            require(
                    limit == null || (limit > 0 && Double.isFinite(limit)),
                    "reject must be above 0 microvolts, such as 150, or auto");
            require(limit == null || limit >= 0.01, "reject is in microvolts, not volts: write 150 for 150e-6 V");
        }

        @Shorthand
        public static Reject of(String word) {
            try {
                return word.equalsIgnoreCase("auto") ? AUTO : new Reject(Double.valueOf(word));
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        "reject must be a number of microvolts, such as 150, or auto, not '" + word + "'", e);
            }
        }

        @Override
        public Object written() {
            return limit == null ? "auto" : limit;
        }
    }
}
