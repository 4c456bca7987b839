package org.icaflow.report;

import java.util.List;
import java.util.Locale;

/** Small turns of English that reports share. */
public final class Prose {
    private Prose() {}

    /** "a", "a and b", "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Likewise, but past so many items, "a, b and 7 more". */
    public static String list(List<String> items, int most) {
        return items.size() <= most + 1
                ? list(items)
                : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
    }

    public static String capitalised(String words) {
        return words.isEmpty() ? words : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
