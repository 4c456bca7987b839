package org.icaflow.science.outliers;

import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;

/** Which training rows count as outliers. */
public record OutlierSettings(
        @Doc(
                "Whether outlying segments are left out of training. Test data are never dropped. Turn it off for tens of thousands of segments, since it compares all pairs.")
        boolean enabled,

        @Doc(
                "The distance between two segments of a class counts as long when it exceeds the mean by this many standard deviations. Lower it, to 2 say, to drop more.")
        double sigmas,

        @Doc(
                "A segment is an outlier when it is a long distance from more than this fraction of its class. Raise it, to 0.5 say, to drop only the most extreme.")
        double fraction) {
    public static final OutlierSettings DEFAULT = new OutlierSettings(true, 3, 0.1);

    public OutlierSettings {
        require(sigmas > 0 && Double.isFinite(sigmas), "sigmas must be above 0, such as 3");
        require(fraction >= 0 && fraction < 1, "fraction must be at least 0 and under 1, such as 0.1");
    }

    @Shorthand
    public static OutlierSettings of(String word) {
        return switch (word) {
            case "true" -> DEFAULT;
            case "false" -> new OutlierSettings(false, DEFAULT.sigmas, DEFAULT.fraction);
            default ->
                throw new BadInputException(
                        "outliers must be true, false or a map such as {sigmas: 3, fraction: 0.1}, not '" + word + "'");
        };
    }
}
