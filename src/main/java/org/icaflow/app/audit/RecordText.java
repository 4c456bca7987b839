package org.icaflow.app.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.icaflow.base.TextTable;
import org.jspecify.annotations.Nullable;

/** Facts from the store as the commands and the page spell them. */
public final class RecordText {
    private static final int HASH_DIGITS = 12;

    private RecordText() {}

    /** In the local time zone. */
    public static String time(Instant instant) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                .format(instant.atZone(ZoneId.systemDefault()));
    }

    public static String seconds(@Nullable Double seconds) {
        return seconds == null ? "" : String.format(Locale.ROOT, "%.2f", seconds);
    }

    public static String size(long bytes) {
        return bytes < 1_000_000 ? (bytes + 999) / 1000 + " kB" : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }

    public static String hash(@Nullable String sha256) {
        return sha256 == null ? "" : sha256.substring(0, Math.min(HASH_DIGITS, sha256.length()));
    }

    /** The first few, and how many more there are. */
    public static List<String> atMost(int most, Collection<String> lines) {
        List<String> shown = new ArrayList<>(lines.stream().limit(most).toList());
        if (lines.size() > most) {
            shown.add("and " + (lines.size() - most) + " more");
        }
        return shown;
    }

    /** A heading with its lines set in below it, and an empty line; nothing if there are no lines. */
    public static String section(String heading, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : lines.stream()
                        .map(line -> "  " + line.replaceAll("\\p{Cntrl}", " ") + "\n")
                        .collect(Collectors.joining("", heading + "\n", "\n"));
    }

    public static String section(String heading, TextTable table) {
        return section(heading, table.toString().lines().toList());
    }

    public static String fault(SourceCheck.Checked file) {
        return file.path()
                + switch (file.state()) {
                    case MISSING -> " is missing or unreadable; run " + file.run() + " read it";

                    case CHANGED, SOUND -> " has changed since run " + file.run() + " read it";
                };
    }
}
