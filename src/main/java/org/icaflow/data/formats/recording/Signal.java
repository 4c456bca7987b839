package org.icaflow.data.formats.recording;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/**
 * One channel as its file describes it.
 *
 * @param type null where the file does not say
 * @param unit of the values that {@link Samples} gives; may be empty
 * @param fault why its samples mean nothing, if so
 * @param bad whether the study marks it as unusable
 * @param position null where the file does not say
 */
public record Signal(
        String label,
        Channel.@Nullable Type type,
        String unit,
        double rate,
        long samples,
        @Nullable String fault,
        boolean bad,
        @Nullable Position position,
        Acquisition acquisition) {
    private static final Pattern OTHER_SENSORS =
            Pattern.compile("(?i)(meg|ref_?m|refgrad|acc|gyro|f?nirs).*|mag|grad|aux|bio|eda|hb[or]");

    public Signal(String label, Channel.@Nullable Type type, String unit, double rate, long samples) {
        this(label, type, unit, rate, samples, null, false, null, Acquisition.UNSTATED);
    }

    /** Files often call every channel EEG, so a label such as VEOG knows better than that. */
    public static Channel.@Nullable Type unlessDoubted(Channel.@Nullable Type stated, String label) {
        return stated == Channel.Type.EEG && Electrodes.typeOf(label) != null ? null : stated;
    }

    /** The type of a channel in a list of types. One that is not known here is no EEG; null if it has none. */
    public static Channel.@Nullable Type stated(String type, String label) {
        return type.isEmpty()
                ? null
                : unlessDoubted(Objects.requireNonNullElse(typeNamed(type), Channel.Type.OTHER), label);
    }

    /** By its stated type, or else by its label. */
    public boolean isTrigger() {
        return (type != null ? type : Electrodes.typeOf(label)) == Channel.Type.TRIGGER;
    }

    public Signal withLabel(String label) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withType(Channel.@Nullable Type type) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withUnit(String unit) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withFault(@Nullable String fault) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withAcquisition(Acquisition acquisition) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withBad(boolean bad) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    public Signal withPosition(@Nullable Position position) {
        return new Signal(label, type, unit, rate, samples, fault, bad, position, acquisition);
    }

    /** The type that BIDS, EEGLAB, FieldTrip or MNE calls so, or null. */
    public static Channel.@Nullable Type typeNamed(String name) {
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "EEG", "SEEG", "ECOG" -> Channel.Type.EEG;
            case "EOG", "HEOG", "VEOG" -> Channel.Type.EOG;
            case "ECG", "EKG" -> Channel.Type.ECG;
            case "EMG" -> Channel.Type.EMG;
            case "TRIG", "TRIGGER", "STIM" -> Channel.Type.TRIGGER;
            case "MISC", "REF", "RESP", "GSR", "TEMP", "PPG", "AUDIO", "EYEGAZE", "PUPIL" -> Channel.Type.OTHER;
            default -> OTHER_SENSORS.matcher(name).matches() ? Channel.Type.OTHER : null;
        };
    }
}
