package org.icaflow.science.features;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.SegmentSettings;

/**
 * What all the segments of a study have in common.
 *
 * @param length in samples
 * @param from the time of the first sample, in seconds from the event's onset; 0 without a window
 */
@StoredAs("SegmentShape")
public record SegmentShape(List<String> channels, double rate, int length, double from) {
    public static SegmentShape of(Preparation preparation, SegmentSettings settings) {
        SegmentSettings.Window window = settings.window();
        return new SegmentShape(
                preparation.channels(),
                preparation.rate(),
                settings.length(preparation.rate()),
                window == null ? 0 : window.from());
    }

    /** Such as "segments of 128 samples at 128 Hz". */
    String describe() {
        return "segments of " + Words.count(length, "sample") + " at " + Words.number(rate) + " Hz";
    }
}
