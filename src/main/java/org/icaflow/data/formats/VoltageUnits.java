package org.icaflow.data.formats;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Units of voltage as files spell them. */
public final class VoltageUnits {
    private static final Set<String> UNSTATED = Set.of("", "-", "?", "n/a", "na", "none", "unknown");

    /** The micro sign comes in many encodings, and is often decoded in another; no other prefix lies beyond ASCII. */
    private static final Pattern VOLTS =
            Pattern.compile("(?:(u|\\P{ASCII}{1,4}|\\?|micro)|(m|milli)|(n|nano))? ?v(?:olts?)?");

    private VoltageUnits() {}

    /** How many microvolts the unit is, or null if it is no voltage. */
    public static @Nullable Double microvolts(String unit) {
        Matcher volts = VOLTS.matcher(unit.trim().toLowerCase(Locale.ROOT));
        if (!volts.matches()) {
            return null;
        } else if (volts.group(1) != null) {
            return 1.0;
        } else if (volts.group(2) != null) {
            return 1e3;
        }
        return volts.group(3) != null ? 1e-3 : 1e6;
    }

    public static boolean isUnstated(String unit) {
        return UNSTATED.contains(unit.trim().toLowerCase(Locale.ROOT));
    }
}
