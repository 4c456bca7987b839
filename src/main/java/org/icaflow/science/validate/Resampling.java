package org.icaflow.science.validate;

import java.util.Arrays;

/**
 * The groups that a bootstrap draws whole.
 *
 * @param groupOf by row
 * @param units what the groups are, in the plural
 */
public record Resampling(int[] groupOf, String units) {
    /** Fewer people say too little of how people differ. Where the protocol allows it, the interval is then for these people. */
    public static final int PEOPLE_TO_RESAMPLE = 5;

    public static Resampling ofSubjects(RowOrigins layout) {
        return new Resampling(layout.subjects(), "subjects");
    }

    /** Or of events, where there is one recording. */
    public static Resampling ofRecordings(RowOrigins layout) {
        return Arrays.stream(layout.recordings()).distinct().count() > 1
                ? new Resampling(layout.recordings(), "recordings")
                : new Resampling(layout.trials(), "events");
    }
}
