package org.icaflow.science.features;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.SegmentSettings;
import org.jspecify.annotations.Nullable;

/**
 * What all the segments of a study have in common.
 *
 * @param length in samples
 * @param from the time of the first sample, in seconds from the event's onset; 0 without a window
 * @param kept the band that preprocessing left; null for all
 */
@StoredAs("SegmentShape")
public record SegmentShape(
        List<String> channels,
        double rate,
        int length,
        double from,
        @Nullable Bandpass kept) {
    /** A band counts as kept if this share of it lies in the pass band, or of the pass band in it. */
    private static final double LEAST_SHARE = 0.25;

    public SegmentShape(List<String> channels, double rate, int length, double from) {
        this(channels, rate, length, from, null);
    }

    public static SegmentShape of(Preparation preparation, SegmentSettings settings) {
        SegmentSettings.Window window = settings.window();
        return new SegmentShape(
                preparation.channels(),
                preparation.rate(),
                settings.length(preparation.rate()),
                window == null ? 0 : window.from(),
                preparation.keptBand());
    }

    /** A filter only scales its stop band, which a logarithm or a z-score undoes. So no feature may lie there. */
    public boolean keeps(Column.Hertz band) {
        Column.Hertz pass = clipped(new Column.Hertz(0, Double.POSITIVE_INFINITY));
        Column.Hertz shared = clipped(band);
        return shared.high() - shared.low()
                >= LEAST_SHARE * Math.min(band.high() - band.low(), pass.high() - pass.low()) - 1e-9;
    }

    /** What the pass band holds of a band that it {@link #keeps}. */
    public Column.Hertz clipped(Column.Hertz band) {
        return kept == null
                ? band
                : new Column.Hertz(
                        Math.max(band.low(), kept.low()),
                        kept.high() == 0 ? band.high() : Math.min(band.high(), kept.high()));
    }

    /** Such as "segments of 128 samples at 128 Hz". */
    String describe() {
        return "segments of " + Words.count(length, "sample") + " at " + Words.number(rate) + " Hz";
    }
}
