package org.icaflow.science.time;

import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;

/** What the route {@code decode-time} shows beside the time course. */
public record TimeSettings(
        @Doc(
                "Whether each time's model is also tested at every other time. Turn it off to save time with a slow classifier.")
        boolean generalise,

        @Doc(
                "The times at which the classifier's pattern is drawn, in seconds from the event, such as [0.17, 0.3]. Default: the peak, and four times across the epoch.")
        List<Double> patterns) {
    public static final TimeSettings DEFAULT = new TimeSettings(true, List.of());

    private static final int MOST_PATTERNS = 20;

    public TimeSettings {
        BadInputException.require(
                patterns.size() <= MOST_PATTERNS,
                "patterns may list at most " + MOST_PATTERNS + " times; time-patterns.csv holds all");
    }
}
