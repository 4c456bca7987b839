package org.icaflow.select;

import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;

/** Which training rows count as outliers. */
public record OutlierSettings(
        @Doc("Whether outliers are dropped from the training rows.")
        boolean enabled,

        @Doc("A distance within a class is long when it exceeds the mean by this many deviations.")
        double sigmas,

        @Doc("A row is dropped when its long distances outnumber this fraction of its class.")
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
