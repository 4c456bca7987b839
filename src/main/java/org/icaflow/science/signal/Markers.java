package org.icaflow.science.signal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;

/** What a marker's text means: a bad span, a join, or a name that may be spelt in several ways. */
public final class Markers {
    private static final int MOST_LISTED = 20;

    /** The marker types of BrainVision's programs, which MNE writes before a slash. */
    private static final Set<String> TYPES = Set.of(
            "stimulus",
            "response",
            "comment",
            "event",
            "marker",
            "trigger",
            "toggle",
            "scanner",
            "syncstatus",
            "optic");

    private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,18}(\\.\\d{0,18})?([eE][-+]?\\d{1,2})?");
    private static final Pattern CODE = Pattern.compile("([SR]) ?(\\d{1,9})|([A-Z]) (\\d{1,9})");
    private static final Pattern JOIN = Pattern.compile("(?i)((bad|edge)[ _])?boundary|discontinuity");
    private static final Pattern BAD = Pattern.compile("(?i)bad.*", Pattern.DOTALL);

    /** A marker without the accidents of its spelling. The type is empty where none is given. */
    private record Spelt(String type, String name) {}

    private Markers() {}

    /** Whether it marks where two pieces were joined: boundary, BAD boundary, EDGE boundary or discontinuity. */
    public static boolean isJoin(String label) {
        return JOIN.matcher(spelt(label).name()).matches();
    }

    /** Whether it marks a span as unusable: it begins with "bad" in any letter case, as in MNE, and is no join. */
    public static boolean isBadSpan(String label) {
        return BAD.matcher(spelt(label).name()).matches() && !isJoin(label);
    }

    /**
     * Whether two texts name one marker, as "S  3", "S3", "Stimulus/S  3", "3" and "3.0" do. "R  3" is another, and so
     * is "Response/S  3" beside "Stimulus/S  3". Letter case counts.
     */
    public static boolean same(String one, String other) {
        Spelt a = spelt(one);
        Spelt b = spelt(other);
        return a.name().equals(b.name())
                && (a.type().isEmpty() || b.type().isEmpty() || a.type().equals(b.type()));
    }

    /** One spelling for all that are the {@link #same}, without the type: "3" for "Stimulus/S  3". */
    public static String canonical(String label) {
        return spelt(label).name();
    }

    /**
     * The key that each of a recording's markers answers to; markers that answer to none are left out. A key spelt
     * just like the marker comes first. Letter case counts only where it tells keys apart, or
     * where a marker of one letter is there in both cases.
     */
    public static Map<String, String> match(Collection<String> keys, Collection<String> markers) {
        Map<String, String> matched = new TreeMap<>();
        Set<String> distinct = new TreeSet<>(markers);
        for (String marker : distinct) {
            keys.stream()
                    .filter(key -> singleSpaced(key).equals(singleSpaced(marker)))
                    .findFirst()
                    .or(() -> keys.stream().filter(key -> same(key, marker)).findFirst())
                    .ifPresent(key -> matched.put(marker, key));
        }
        for (String key : keys) {
            if (canonical(key).length() > 1 || !matched.containsValue(key)) {
                distinct.stream()
                        .filter(marker -> same(key.toUpperCase(Locale.ROOT), marker.toUpperCase(Locale.ROOT)))
                        .forEach(marker -> matched.putIfAbsent(marker, key));
            }
        }
        return matched;
    }

    /** Likewise, by each event's {@link Event#marker}. A key may leave out the type, whatever that is. One that is no marker may be some of a marker's tags, as {@code left} is of {@code auditory/left} in MNE. */
    public static Map<String, String> matchEvents(Collection<String> keys, List<Event> events) {
        Map<String, String> labels = new TreeMap<>();
        events.forEach(event -> labels.putIfAbsent(event.marker(), event.label()));
        Map<String, String> matched = match(keys, labels.keySet());
        List<String> untyped =
                keys.stream().filter(key -> spelt(key).type().isEmpty()).toList();
        Map<String, String> byLabel = match(untyped, labels.values());
        labels.forEach((marker, label) ->
                Optional.ofNullable(byLabel.get(label)).ifPresent(key -> matched.putIfAbsent(marker, key)));
        List<String> unused = keys.stream()
                .filter(key -> !matched.containsValue(key))
                .sorted()
                .toList();
        labels.keySet().stream()
                .filter(marker -> marker.contains("/") && !matched.containsKey(marker) && !isBadSpan(marker))
                .forEach(marker -> byTags(unused, marker).ifPresent(key -> matched.put(marker, key)));
        return matched;
    }

    /** The key with the most tags, among those whose tags the marker has. */
    private static Optional<String> byTags(List<String> keys, String marker) {
        List<String> fitting = keys.stream()
                .filter(key -> tags(marker).containsAll(tags(key)))
                .sorted(Comparator.comparingInt(key -> -tags(key).size()))
                .toList();
        if (fitting.size() > 1
                && tags(fitting.get(0)).size() == tags(fitting.get(1)).size()) {
            throw new BadInputException(
                    "segment.events names both '" + fitting.get(0) + "' and '" + fitting.get(1) + "', and the marker '"
                            + marker + "' has both tags. Name that marker in full, or keep one of them.");
        }
        return fitting.stream().findFirst();
    }

    private static Set<String> tags(String marker) {
        return Arrays.stream(marker.split("/", -1)).map(Markers::singleSpaced).collect(Collectors.toSet());
    }

    /** For a message: the distinct markers in order, the first 20 of them. */
    public static String listed(Collection<String> markers) {
        List<String> sorted = List.copyOf(new TreeSet<>(markers));
        return String.join(", ", sorted.subList(0, Math.min(sorted.size(), MOST_LISTED)))
                + (sorted.size() > MOST_LISTED ? ", ..." : "");
    }

    private static Spelt spelt(String label) {
        String text = singleSpaced(label);
        int slash = text.indexOf('/');
        if (slash > 0 && slash < text.length() - 1) {
            String type = text.substring(0, slash).strip().toLowerCase(Locale.ROOT);
            String name = text.substring(slash + 1).strip();
            if (TYPES.contains(type) || (CODE.matcher(name).matches() && !type.startsWith("bad"))) {
                return new Spelt(type, plain(name));
            }
        }
        return new Spelt("", plain(text));
    }

    /** A stimulus code is its number; other codes keep their letter. */
    private static String plain(String name) {
        Matcher code = CODE.matcher(name);
        if (code.matches()) {
            int first = code.group(1) != null ? 1 : 3;
            String letter = code.group(first);
            return (letter.equals("S") ? "" : letter + " ") + Long.parseLong(code.group(first + 1));
        }
        return NUMBER.matcher(name).matches()
                ? new BigDecimal(name).stripTrailingZeros().toPlainString()
                : name;
    }

    private static String singleSpaced(String marker) {
        return SPACES.matcher(Normalizer.normalize(marker, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
    }
}
