package org.icaflow.io;

import java.util.Locale;
import org.icaflow.signal.Channel;
import org.jspecify.annotations.Nullable;

/**
 * One channel as its file describes it.
 *
 * @param type null where the file does not say
 * @param unit of the values that {@link Samples} gives; may be empty
 * @param fault why its samples mean nothing, if so
 * @param bad whether the study marks it as unusable
 */
record Signal(
        String label,
        Channel.@Nullable Type type,
        String unit,
        double rate,
        long samples,
        @Nullable String fault,
        boolean bad) {
    Signal(String label, Channel.@Nullable Type type, String unit, double rate, long samples) {
        this(label, type, unit, rate, samples, null, false);
    }

    /** The type that BIDS or EEGLAB calls so, or null. */
    static Channel.@Nullable Type typeNamed(String name) {
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "EEG", "SEEG", "ECOG" -> Channel.Type.EEG;
            case "EOG", "HEOG", "VEOG" -> Channel.Type.EOG;
            case "ECG", "EKG" -> Channel.Type.ECG;
            case "EMG" -> Channel.Type.EMG;
            case "TRIG", "TRIGGER", "STIM" -> Channel.Type.TRIGGER;
            case "MISC", "REF", "RESP", "GSR", "TEMP", "PPG", "AUDIO", "EYEGAZE", "PUPIL" -> Channel.Type.OTHER;
            default -> null;
        };
    }
}
