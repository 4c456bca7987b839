package org.icaflow.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.signal.Preparation.Span;
import org.icaflow.signal.SegmentSettings.Window;
import org.jspecify.annotations.Nullable;

/** Cuts a prepared recording into segments, none of which spans a gap or two events. Reads no samples. */
public final class Segments {
    private static final int MARKERS_TO_LIST = 20;

    private final Preparation preparation;
    private final SegmentSettings settings;
    private final int length;
    private final List<Segment> segments = new ArrayList<>();

    /** An event that the settings name. */
    private record Trial(int event, double onset, double duration, String label) {}

    private Segments(Preparation preparation, SegmentSettings settings) {
        this.preparation = preparation;
        this.settings = settings;
        length = settings.length(preparation.rate());
    }

    /** In order of time, event by event. Refuses a recording that gives none, without naming the file. */
    public static List<Segment> of(Preparation preparation, List<Event> events, SegmentSettings settings) {
        Segments cutter = new Segments(preparation, settings);
        BadInputException.require(
                cutter.length >= 1,
                "has no sample in " + Words.number(settings.seconds()) + " s. Raise segment.seconds.");
        if (settings.events().isEmpty()) {
            cutter.cutByTime();
        } else {
            cutter.cutByEvent(events);
        }
        return List.copyOf(cutter.segments);
    }

    private void cutByTime() {
        long longest = 0;
        for (int span = 0; span < preparation.spans().size(); span++) {
            long samples = preparation.spans().get(span).samples();
            tile(span, 0, samples, null);
            longest = Math.max(longest, samples);
        }
        if (segments.isEmpty()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "is shorter than a segment of %s s: its longest continuous part, after cropping, lasts %.2f s."
                            + " Lower segment.seconds, or remove it from the study.",
                    Words.number(settings.seconds()),
                    longest / preparation.rate()));
        }
    }

    private void cutByEvent(List<Event> events) {
        List<Trial> trials = trials(events);
        if (trials.isEmpty()) {
            throw new BadInputException("has none of the markers "
                    + String.join(", ", settings.events().keySet()) + "; " + markers(events)
                    + ". Correct segment.events, or remove it from the study.");
        }
        int next;
        for (int i = 0; i < trials.size(); i = next) {
            Trial trial = trials.get(i);
            boolean unanimous = true;
            for (next = i + 1; next < trials.size() && trials.get(next).onset() == trial.onset(); next++) {
                unanimous &= trials.get(next).label().equals(trial.label());
            }
            double earliest =
                    i == 0 ? Double.NEGATIVE_INFINITY : trials.get(i - 1).onset();
            double latest = next == trials.size()
                    ? Double.POSITIVE_INFINITY
                    : trials.get(next).onset();
            if (unanimous) {
                cut(trial, earliest - trial.onset(), latest - trial.onset());
            }
        }
        BadInputException.require(
                !segments.isEmpty(),
                "has no room for a segment of " + Words.number(settings.seconds()) + " s at any of its "
                        + Words.count(trials.size(), "event")
                        + ": each is too short, cropped away, or too near a gap or the next event."
                        + " Lower segment.seconds, or set segment.window.");
    }

    /** The limits are the onsets of the neighbouring trials, in seconds from this one's. */
    private void cut(Trial trial, double earliest, double latest) {
        double rate = preparation.rate();
        Window window = settings.window();
        double own = trial.duration() > 0 ? trial.duration() : settings.seconds();
        double from = window == null ? 0 : Math.max(window.from(), earliest);
        double to = Math.min(window == null ? own : window.to(), latest);
        // Epochs lie end to end, so a window that overshoots its own would take samples of another trial.
        int home = window == null ? -1 : spanAt(trial.onset());
        for (int span = 0; span < preparation.spans().size(); span++) {
            if (home < 0 || span == home) {
                long first = Math.round(
                        (trial.onset() + from - preparation.spans().get(span).start()) * rate);
                tile(span, first, first + Math.round((to - from) * rate), trial);
            }
        }
    }

    /** Lays segments from {@code first} to {@code end}, and keeps those that lie within the span. */
    private void tile(int index, long first, long end, @Nullable Trial trial) {
        Span span = preparation.spans().get(index);
        double step = Math.max(1, length * (1 - settings.overlap()));
        for (long i = Math.max(0, (long) (-first / step)); ; i++) {
            long from = first + Math.round(i * step);
            if (from + length > Math.min(end, span.samples())) {
                return;
            }
            if (from >= 0) {
                double start = span.start() + from / preparation.rate();
                String label = trial == null ? null : trial.label();
                segments.add(new Segment(index, from, length, start, label, trial == null ? -1 : trial.event()));
            }
        }
    }

    /** The span that holds the sample nearest to this time, or -1. */
    private int spanAt(double seconds) {
        for (int index = preparation.spans().size() - 1; index >= 0; index--) {
            Span span = preparation.spans().get(index);
            long sample = Math.round((seconds - span.start()) * preparation.rate());
            if (sample >= 0 && sample < span.samples()) {
                return index;
            }
        }
        return -1;
    }

    private List<Trial> trials(List<Event> events) {
        Map<String, String> labels = new HashMap<>();
        settings.events().forEach((marker, label) -> labels.put(singleSpaced(marker), label));
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            String label = labels.get(singleSpaced(event.label()));
            if (label != null) {
                trials.add(new Trial(i, event.onset(), event.duration(), label));
            }
        }
        return trials;
    }

    /** BrainVision pads its markers, as in "S  1". */
    private static String singleSpaced(String marker) {
        return marker.strip().replaceAll("\\s+", " ");
    }

    private static String markers(List<Event> events) {
        List<String> markers =
                events.stream().map(Event::label).distinct().sorted().toList();
        if (markers.isEmpty()) {
            return "it has no events";
        }
        String listed = String.join(", ", markers.subList(0, Math.min(markers.size(), MARKERS_TO_LIST)));
        return "it has " + listed + (markers.size() > MARKERS_TO_LIST ? ", ..." : "");
    }
}
