package org.icaflow.science.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Electrode names: one spelling for each, their order, and what kind of signal a label announces. */
public final class Electrodes {
    /** The 19 scalp electrodes of the 10-20 system, front to back and left to right. */
    public static final List<String> TEN_TWENTY = List.of(
            "Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8", "T7", "C3", "Cz", "C4", "T8", "P7", "P3", "Pz", "P4", "P8",
            "O1", "O2");

    /** For normalised names: those of {@link #TEN_TWENTY} in that order, then the others by name. */
    public static final Comparator<String> ORDER =
            Comparator.comparingInt(Electrodes::rank).thenComparing(Comparator.naturalOrder());

    /** The rows of the 10-5 system (Oostenveld and Praamstra, 2001), the ears and the mastoids, by upper case. */
    private static final Map<String, String> ROWS = Stream.of(
                    "N NFp Fp AFp AF AFF F FFC FFT FC FT FCC FTT C T CCP TTP CP TP CPP TPP P PPO PO POO O OI I CB A M"
                            .split(" ", -1))
            .collect(Collectors.toMap(row -> row.toUpperCase(Locale.ROOT), row -> row));

    private static final Map<String, String> MODERN = Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");
    private static final Pattern POSITION = Pattern.compile("([A-Z]{1,3}?)(Z|\\d{1,2}H?)");
    private static final Pattern EEG_PREFIX = Pattern.compile("(?i)^EEG[ _.:-]+(?=\\S)");
    private static final Pattern POLYGRAPHY_PREFIX = Pattern.compile("^POL +");
    private static final Pattern MIND_MONITOR_PREFIX = Pattern.compile("^RAW_(?=(TP9|AF7|AF8|TP10)$)");
    private static final Pattern REPEATED_TYPE = Pattern.compile("(?i)^(EOG|ECG|EKG|EMG) +(?=.*\\1)");
    private static final Pattern REFERENCE = Pattern.compile("(?i) ?[-_:] ?([a-z0-9]*ref\\d?|le|ar|av|avg|car)$");
    private static final Pattern TRIGGER = Pattern.compile(
            "STATUS|(DIG )?D?TRIG(GERS?)? ?\\d*|TRG|STI ?\\d+|STIM|STIMULATIONS?|MARKERVALUEINT|MARKERS? ?\\d*|MARKER CHANNEL");
    private static final Pattern EYE = Pattern.compile("EOG|^(LOC|ROC|[HV]EO[LRU]?|E[12]-M[12])\\b");
    private static final Pattern HEART = Pattern.compile("ECG|EKG");
    private static final Pattern MUSCLE = Pattern.compile("EMG|^CHIN");
    private static final Pattern NOT_EEG =
            Pattern.compile("^[-. ]*$|^(RESP|TEMP|SAO2|SPO2|PULSE|PLETH?|PPG|GSR|EDA|ERGO?"
                    + "|EXG ?\\d$|ACC|GYRO?|MAG|ANALOG|DIGITAL|DIG |DC ?\\d|EVENT|EMPTY|PHOTIC|LIGHT|SOUND|SNORE|AIRFLOW|FLOW|THOR|ABD"
                    + "|POSITION|BATTERY|COUNTER|INTERPOLATED|CQ[_.]|RAW_CQ|TIME|SAMPLE|INDEX|PACKET|MISC|OTHER|NOT USED|HR$|IBI$"
                    + "|OR_TIME|FWBUFFER|FWCLOCK|EQ[_.]|MOT[_.]|PM\\.|POW\\.|SYNC$"
                    + "|BURSTS|SUPPR|REF_EEG|RAWCQ|MARKER|OSAT|NASAL|PATIENT|STIMTRAK|\\$)|(^|[ _])AUX");

    private static final int LONGEST_LABEL = 100;
    private static final int MOST_REMEMBERED = 10_000;

    /** The files of a study repeat the same labels, and a run that has nothing to do should not spend its time here. */
    private static final Map<String, Meaning> REMEMBERED = new ConcurrentHashMap<>();

    private record Meaning(String name, boolean electrode, Channel.@Nullable Type type) {}

    private Electrodes() {}

    /**
     * "EEG FP1-Ref", "Fp1." and "fp1" are all "Fp1", and "T3" is "T7". A bipolar pair stays a pair, and a label that
     * names no electrode keeps its spelling.
     */
    public static String normalise(String label) {
        return meaning(label).name();
    }

    /** Whether the label names a position on the head, or a pair of them. */
    public static boolean isElectrode(String label) {
        return meaning(label).electrode();
    }

    /** The kind of signal that the label announces, or null where it says nothing, like "Ch 7". */
    public static Channel.@Nullable Type typeOf(String label) {
        return meaning(label).type();
    }

    private static Meaning meaning(String label) {
        if (label.length() > LONGEST_LABEL) {
            return new Meaning(label.trim(), false, null);
        }
        return REMEMBERED.size() < MOST_REMEMBERED
                ? REMEMBERED.computeIfAbsent(label, Electrodes::interpret)
                : interpret(label);
    }

    private static Meaning interpret(String label) {
        String bare = withoutPadding(label);
        bare = EEG_PREFIX.matcher(bare).replaceFirst("");
        bare = REPEATED_TYPE.matcher(bare).replaceFirst("");
        String single = electrode(REFERENCE
                .matcher(MIND_MONITOR_PREFIX.matcher(bare).replaceFirst(""))
                .replaceFirst(""));
        String name = single != null ? single : pair(bare);
        return new Meaning(name != null ? name : bare, name != null, announced(label, name != null));
    }

    private static Channel.@Nullable Type announced(String label, boolean electrode) {
        String upper = withoutPadding(label).toUpperCase(Locale.ROOT);
        String bare = POLYGRAPHY_PREFIX
                .matcher(EEG_PREFIX.matcher(upper).replaceFirst(""))
                .replaceFirst("");
        if (TRIGGER.matcher(bare).matches()) {
            return Channel.Type.TRIGGER;
        } else if (EYE.matcher(bare).find()) {
            return Channel.Type.EOG;
        } else if (HEART.matcher(bare).find()) {
            return Channel.Type.ECG;
        } else if (MUSCLE.matcher(bare).find()) {
            return Channel.Type.EMG;
        } else if (NOT_EEG.matcher(bare).find()) {
            return Channel.Type.OTHER;
        }
        return upper.startsWith("EEG") || electrode ? Channel.Type.EEG : null;
    }

    private static String withoutPadding(String label) {
        int end = label.length();
        while (end > 0 && (label.charAt(end - 1) == '.' || label.charAt(end - 1) <= ' ')) {
            end--;
        }
        return label.substring(0, end).trim();
    }

    private static @Nullable String electrode(String text) {
        Matcher position = POSITION.matcher(withoutPadding(text).toUpperCase(Locale.ROOT));
        String row = position.matches() ? ROWS.get(position.group(1)) : null;
        if (row == null) {
            return null;
        }
        String name = row + position.group(2).toLowerCase(Locale.ROOT);
        return MODERN.getOrDefault(name, name);
    }

    private static @Nullable String pair(String text) {
        int dash = text.indexOf('-');
        if (dash < 0) {
            return null;
        }
        String first = electrode(text.substring(0, dash));
        String second = electrode(text.substring(dash + 1));
        return first == null || second == null ? null : first + "-" + second;
    }

    private static int rank(String name) {
        int index = TEN_TWENTY.indexOf(name);
        return index < 0 ? TEN_TWENTY.size() : index;
    }
}
