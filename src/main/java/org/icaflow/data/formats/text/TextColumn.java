package org.icaflow.data.formats.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.science.signal.Electrodes;

/**
 * What one column of a text recording holds.
 *
 * @param unit from the header, or empty
 */
public record TextColumn(int index, String label, String unit, Kind kind) {
    public enum Kind {
        SIGNAL,
        TIME,
        /** A running number. */
        COUNTER,
        /** A code at the instants where something happened. */
        MARKER,
        /** The class of every sample. */
        STATE,
        /** Named in data.events: markers if its codes are brief, and else the class of every sample. */
        MARKER_OR_STATE,
        /** The trial or run that a sample belongs to. */
        PART,
        SUBJECT,
        IGNORED
    }

    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*?\\S) ?(?:[(\\[]([^()\\[\\]]{1,12})[)\\]]|[_/ ](ms|s|[uµμmn]V))");
    private static final Pattern TIME = Pattern.compile(
            "t|(lsl|unix|elapsed|relative)?time(stamp)?s?(in)?([mun]?s|m?secs?|seconds)?|sec(ond)?s|ms|time:\\d+hz"
                    + "|zeit(stempel)?|temps|tiempo|tempo|tijd|tid|[cč]as|czas");
    private static final Pattern COUNTER = Pattern.compile("|(sample)?(index|number|no|s)?|n|id|counter|unnamed:0");
    private static final Pattern MARKER = Pattern.compile("elements|(marker|event|trigger|stim|stimulus|annotation)s?"
            + "(channel|id|code|marker|type|name|value|valueint)?\\d*");
    private static final Pattern STATE = Pattern.compile("labels?|class|condition|state|target");
    private static final Pattern PART = Pattern.compile("epoch|trial|session|run|block|file");

    /** Judged by the column's name, and by whether its first cells hold a number. */
    public static TextColumn of(int index, String heading, String unitBelow, boolean numeric) {
        Matcher withUnit = WITH_UNIT.matcher(heading.length() > 100 ? "" : heading);
        boolean split = withUnit.matches();
        String unit = split ? Objects.requireNonNullElse(withUnit.group(2), withUnit.group(3)) : unitBelow;
        String name = split ? withUnit.group(1) : heading;

        Kind kind = kindOf(Headings.key(name), numeric || Electrodes.isElectrode(name));
        if (kind == Kind.SIGNAL && VoltageUnits.microvolts(unit) == null) {
            return new TextColumn(index, heading, unitBelow, kind);
        }
        return new TextColumn(index, name, name.equalsIgnoreCase("ms") ? "ms" : unit, kind);
    }

    TextColumn as(Kind other) {
        return new TextColumn(index, label, unit, other);
    }

    boolean givesEvents() {
        return kind == Kind.MARKER || kind == Kind.STATE || kind == Kind.MARKER_OR_STATE;
    }

    /** How many cells a row needs. Writers leave off the markers at its end where there are none. */
    static int required(List<String> header) {
        int count = header.size();
        while (count > 1 && of(count - 1, header.get(count - 1), "", true).kind() == Kind.MARKER) {
            count--;
        }
        return count;
    }

    private static Kind kindOf(String key, boolean numeric) {
        if (MARKER.matcher(key).matches()) {
            return Kind.MARKER;
        } else if (STATE.matcher(key).matches()) {
            return Kind.STATE;
        } else if (PART.matcher(key).matches()) {
            return Kind.PART;
        } else if (Headings.SUBJECT.contains(key)) {
            return Kind.SUBJECT;
        } else if (!numeric) {
            return Kind.IGNORED;
        } else if (TIME.matcher(key).matches()) {
            return Kind.TIME;
        }
        return COUNTER.matcher(key).matches() ? Kind.COUNTER : Kind.SIGNAL;
    }
}
