package org.icaflow.data.init;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.science.signal.Event;

/**
 * The markers that seem to be a study's classes.
 *
 * @param markers by their full names; two or more, or none
 * @param passedOver the other markers that recur, each with the reason
 */
record ClassMarkers(List<String> markers, List<String> passedOver) {
    static final ClassMarkers NONE = new ClassMarkers(List.of(), List.of());

    private static final int MOST_CLASSES = 10;

    /** In seconds. A marker that lasts so long is a state, even if it comes once. */
    private static final double STATE = 10;

    private static final Pattern NEVER = Pattern.compile(
            "(?i)|time 0/?|/muse/.*|sleep stage \\?|movement time|sync ?(status|on|off).*|.*impedance.*");
    private static final Pattern RESPONSE =
            Pattern.compile("(?i)R ?\\s*\\d+|rt|.*(response|button|key ?press|_press|feedback).*");
    private static final Pattern FRAME = Pattern.compile(
            "(?i)(\\w+/)?(start|begin|end|stop|pause|break|iti|isi)|.*(fixation|(trial|block)[ _-]?(start|begin|end|stop)|(start|begin|end)[ _-]?(of[ _-]?)?(trial|block)).*");

    static ClassMarkers of(List<RecordingPreview> previews) {
        List<List<Event>> events =
                previews.stream().map(RecordingPreview::events).toList();
        Map<String, Long> counts = counts(events.stream().flatMap(List::stream).toList());
        Map<String, Integer> recordings = new TreeMap<>();
        events.forEach(own -> recurring(own).forEach(marker -> recordings.merge(marker, 1, Integer::sum)));
        List<String> markers = recordings.keySet().stream()
                .filter(marker -> 2 * recordings.getOrDefault(marker, 0) > previews.size()
                        && !NEVER.matcher(marker).matches())
                .sorted(Comparator.comparingLong(marker -> -counts.getOrDefault(marker, 0L)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (markers.size() < 2) {
            return NONE;
        }
        List<String> passedOver = new ArrayList<>();
        List<String> other = markers.stream()
                .filter(RESPONSE.asMatchPredicate().or(FRAME.asMatchPredicate()))
                .toList();
        markers.removeAll(other);
        other.forEach(marker -> passedOver.add(marker + " (no stimulus, by its name)"));
        while (markers.size() > 2 && comesWithEveryTrial(markers, counts, events)) {
            passedOver.add(markers.remove(0) + " (it comes with every trial)");
        }
        // So many are the codes of single stimuli, which only the user can group.
        if (markers.size() < 2 || markers.size() > MOST_CLASSES) {
            passedOver.addAll(0, markers);
            markers.clear();
        }
        return new ClassMarkers(markers.stream().sorted().toList(), passedOver);
    }

    private static Map<String, Long> counts(List<Event> events) {
        return events.stream().collect(Collectors.groupingBy(Event::marker, Collectors.counting()));
    }

    private static Set<String> recurring(List<Event> events) {
        Map<String, Long> counts = counts(events);
        return events.stream()
                .filter(event -> event.duration() >= STATE || counts.getOrDefault(event.marker(), 0L) >= 2)
                .map(Event::marker)
                .collect(Collectors.toSet());
    }

    /** Whether the most frequent marker takes turns with all the clearly rarer ones together, as a trial's start or a pause does. */
    private static boolean comesWithEveryTrial(
            List<String> markers, Map<String, Long> counts, List<List<Event>> events) {
        String first = markers.get(0);
        long own = counts.getOrDefault(first, 0L);
        List<String> rarer = markers.stream()
                .filter(marker -> counts.getOrDefault(marker, 0L) < 0.9 * own)
                .toList();
        long turns = 0;
        long all = 0;
        for (List<Event> recording : events) {
            List<Boolean> isFirst = recording.stream()
                    .map(Event::marker)
                    .filter(marker -> marker.equals(first) || rarer.contains(marker))
                    .map(first::equals)
                    .toList();
            all += Math.max(0, isFirst.size() - 1);
            turns += IntStream.range(1, isFirst.size())
                    .filter(i -> !isFirst.get(i).equals(isFirst.get(i - 1)))
                    .count();
        }
        return rarer.size() >= 2 && turns >= 0.9 * all;
    }

    boolean found() {
        return !markers.isEmpty();
    }

    List<Event> in(RecordingPreview preview) {
        return preview.events().stream()
                .filter(event -> markers.contains(event.marker()))
                .toList();
    }

    /** How segment.events names a marker: without its type, unless that tells it from another. */
    static String key(String marker, List<RecordingPreview> previews) {
        List<Event> events =
                previews.stream().flatMap(preview -> preview.events().stream()).toList();
        String label = events.stream()
                .filter(event -> event.marker().equals(marker))
                .findFirst()
                .orElseThrow()
                .label();
        return events.stream()
                        .allMatch(event ->
                                !event.label().equals(label) || event.marker().equals(marker))
                ? label
                : marker;
    }
}
