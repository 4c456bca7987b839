package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.signal.PreprocessSettings;
import org.icaflow.signal.PreprocessSettings.Bandpass;
import org.icaflow.signal.PreprocessSettings.Crop;
import org.icaflow.signal.SegmentSettings;
import org.icaflow.signal.SegmentSettings.Window;

/** The sentences of a methods paragraph that say how recordings were prepared and cut. */
public final class SignalMethods {
    private static final String FILTER = " (zero-phase Butterworth, order 4)";

    private SignalMethods() {}

    public static String preprocessing(PreprocessSettings settings) {
        List<String> steps = new ArrayList<>();
        Crop crop = settings.crop();
        if (crop != null && (crop.from() != 0 || crop.to() != 0)) {
            steps.add(
                    "cropped to run from " + time(crop.from(), "the beginning") + " to " + time(crop.to(), "the end"));
        }
        List<String> reference = settings.reference().channels();
        if (settings.reference().average()) {
            steps.add("re-referenced to the average");
        } else if (!reference.isEmpty()) {
            steps.add("re-referenced to " + (reference.size() > 1 ? "the mean of " : "") + Prose.list(reference));
        }
        Double notch = settings.notch();
        Bandpass band = settings.bandpass();
        if (notch != null) {
            steps.add("notch-filtered at " + Words.number(notch) + " ± 1 Hz" + FILTER);
        }
        if (band != null) {
            steps.add(filtered(band) + FILTER);
        }
        Double resample = settings.resample();
        if (resample != null) {
            steps.add("resampled to " + Words.number(resample) + " Hz (polyphase)");
        }
        return steps.isEmpty()
                ? "The signals were neither filtered nor resampled."
                : "The signals were " + Prose.list(steps) + ".";
    }

    public static String segments(SegmentSettings settings) {
        String cut = "They were cut into segments of " + Words.number(settings.seconds()) + " s"
                + (settings.overlap() == 0
                        ? " without overlap"
                        : " that overlap by " + Numerals.significant(100 * settings.overlap(), 4) + "%");
        if (settings.events().isEmpty()) {
            return cut + ".";
        }
        List<String> events = settings.events().entrySet().stream()
                .map(event -> event.getKey() + " (" + event.getValue() + ")")
                .toList();
        Window window = settings.window();
        String where = window == null
                ? " at the events "
                : ", from " + Words.number(window.from()) + " to " + Words.number(window.to())
                        + " s after the onsets of the events ";
        return cut + where + Prose.list(events) + ".";
    }

    private static String filtered(Bandpass band) {
        if (band.low() == 0) {
            return "low-pass filtered at " + Words.number(band.high()) + " Hz";
        }
        return band.high() == 0
                ? "high-pass filtered at " + Words.number(band.low()) + " Hz"
                : "band-pass filtered from " + Words.number(band.low()) + " to " + Words.number(band.high()) + " Hz";
    }

    private static String time(double seconds, String zero) {
        if (seconds == 0) {
            return zero;
        }
        return Words.number(Math.abs(seconds)) + (seconds < 0 ? " s before the end" : " s");
    }
}
