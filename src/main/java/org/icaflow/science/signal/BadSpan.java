package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.icaflow.base.StoredAs;

/**
 * A part of a span that is marked as unusable. Its samples count as missing, so no filter reaches across it.
 *
 * @param from seconds from the span's beginning, on a stored sample
 * @param to likewise; that sample is sound again
 */
@StoredAs("BadSpan")
public record BadSpan(int span, double from, double to, String marker) {
    /** Keeps a time that lies on a sample from being rounded off it. */
    private static final double SLACK = 1e-6;

    /** The distinct markers of bad spans among the events, but for those that the study takes as its classes. */
    public static List<String> markers(List<Event> events, Collection<String> classMarkers) {
        List<String> bad = events.stream()
                .map(Event::marker)
                .distinct()
                .filter(Markers::isBadSpan)
                .sorted()
                .toList();
        Set<String> classes = bad.isEmpty()
                ? Set.of()
                : Markers.matchEvents(classMarkers, events).keySet();
        return bad.stream().filter(marker -> !classes.contains(marker)).toList();
    }

    /** A marker without a duration spoils the sample that it falls on. */
    static List<BadSpan> among(
            List<Event> events, Collection<String> markers, List<Preparation.Span> spans, double storedRate) {
        List<Event> marked = events.stream()
                .filter(event -> markers.contains(event.marker()))
                .toList();
        List<BadSpan> found = new ArrayList<>();
        for (int index = 0; index < spans.size(); index++) {
            Preparation.Span span = spans.get(index);
            double length = Math.rint((span.storedTo() - span.storedFrom()) * storedRate);
            for (Event event : marked) {
                double first = Math.rint((event.onset() - span.start()) * storedRate);
                double end =
                        Math.max(first + 1, Math.rint((event.onset() + event.duration() - span.start()) * storedRate));
                if (first < length && end > 0) {
                    found.add(new BadSpan(
                            index,
                            Math.max(0, first) / storedRate,
                            Math.min(length, end) / storedRate,
                            event.marker()));
                }
            }
        }
        return List.copyOf(found);
    }

    /** The first sample that it touches at this rate. */
    public long first(double rate) {
        return (long) Math.floor(from * rate + SLACK);
    }

    /** The sample after the last that it touches. */
    public long end(double rate) {
        return (long) Math.ceil(to * rate - SLACK);
    }
}
