package org.icaflow.io;

import java.util.List;
import org.icaflow.base.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline file says about its recordings. What a file states itself wins over rate, unit and names.
 *
 * @param rate samples a second
 * @param unit V, mV, uV or nV
 * @param channelNames one for each channel of a bare matrix, in stored order; or empty
 * @param bids whether the BIDS sidecars beside and above the file apply
 */
public record ReadHints(@Nullable Double rate, @Nullable String unit, List<String> channelNames, boolean bids) {
    public static final ReadHints NONE = new ReadHints(null, null, List.of(), false);

    public ReadHints {
        channelNames = List.copyOf(channelNames);
        if (rate != null && !Limits.isRate(rate)) {
            throw new BadInputException("data.rate must be a number of samples a second, such as 250, not " + rate);
        }
        if (unit != null && Units.microvolts(unit) == null) {
            throw new BadInputException("data.unit must be V, mV, uV or nV, not '" + unit + "'");
        }
    }
}
