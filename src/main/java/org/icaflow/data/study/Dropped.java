package org.icaflow.data.study;

import java.util.Objects;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.UnusedRow;

/**
 * A recording, a table's row or an event's row that loading leaves out.
 *
 * @param file the recording as the user named it, or the table
 * @param label empty where it has none
 * @param start in seconds from the recording's beginning; NaN for a whole recording, and where it is unknown
 * @param reason a short phrase, such as "named in data.exclude"
 */
public record Dropped(String file, String label, double start, String reason) {
    static Dropped of(Manifest.Entry recording, String reason) {
        return new Dropped(recording.name(), Objects.requireNonNullElse(recording.label(), ""), Double.NaN, reason);
    }

    static Dropped of(UnusedRow left) {
        return new Dropped(left.file(), left.label(), left.start(), left.reason());
    }
}
