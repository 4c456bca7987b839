package org.icaflow.data.formats.recording;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.data.formats.Numbers;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Electrodes;

/** Reads what headers say of the reference and the filters, in their many spellings. */
public final class Acquisitions {
    private static final String CUTOFF = "F? *[:=]? *(DC|\\d+(?:[.,]\\d+)?) *(kHz|Hz|s)?";
    private static final Pattern HIGHPASS = Pattern.compile("(?i)\\bHP" + CUTOFF);
    private static final Pattern LOWPASS = Pattern.compile("(?i)\\bLP" + CUTOFF);
    private static final Pattern SUFFIX = Pattern.compile(".*[^-_: ] ?[-_:] ?(\\w+)[. ]*");
    private static final Map<String, String> REFERENCES = Map.of(
            "le",
            "linked ears",
            "ar",
            "average",
            "av",
            "average",
            "avg",
            "average",
            "car",
            "average",
            "averef",
            "average",
            "average",
            "average");

    private Acquisitions() {}

    /** From a field such as "HP:0.1Hz LP:75Hz N:50Hz". */
    public static Acquisition ofPrefilter(String field) {
        return new Acquisition("", cutoff(HIGHPASS.matcher(field)), cutoff(LOWPASS.matcher(field)));
    }

    private static double cutoff(Matcher stated) {
        return stated.find() ? hertz(stated.group(1), Objects.requireNonNullElse(stated.group(2), "Hz")) : Double.NaN;
    }

    /** A cutoff in seconds is a time constant. NaN if the value is no number. */
    public static double hertz(String value, String unit) {
        double number = value.equalsIgnoreCase("DC") ? 0 : Numbers.parseField(value);
        return unit.equalsIgnoreCase("s") && number > 0
                ? 1 / (2 * Math.PI * number)
                : unit.equalsIgnoreCase("kHz") ? 1000 * number : number;
    }

    /** What more than half of these channels state, by their labels where they have no reference of their own. */
    static Acquisition ofMost(List<Signal> eeg) {
        return new Acquisition(
                ofMost(eeg, Acquisitions::reference, ""),
                ofMost(eeg, signal -> signal.acquisition().highpass(), Double.NaN),
                ofMost(eeg, signal -> signal.acquisition().lowpass(), Double.NaN));
    }

    private static <T> T ofMost(List<Signal> eeg, Function<Signal, T> property, T otherwise) {
        return eeg.stream().collect(Collectors.groupingBy(property, Collectors.counting())).entrySet().stream()
                .filter(count -> 2 * count.getValue() > eeg.size())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(otherwise);
    }

    private static String reference(Signal signal) {
        String stated = signal.acquisition().reference();
        Matcher suffix = SUFFIX.matcher(Electrodes.isElectrode(signal.label()) ? signal.label() : "");
        // In EEG-Fz the last part is the electrode itself.
        if (stated.isEmpty()
                && suffix.matches()
                && !Electrodes.normalise(suffix.group(1)).equals(Electrodes.normalise(signal.label()))) {
            stated = suffix.group(1);
        }
        String lower = stated.toLowerCase(Locale.ROOT);
        return REFERENCES.getOrDefault(lower, lower.matches("\\w*ref\\d?") ? "common" : Electrodes.normalise(stated));
    }
}
