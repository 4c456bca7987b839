package org.icaflow.data.formats.text;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.icaflow.data.formats.Numbers;

/** The sampling rate in the lines above a text recording's header. */
final class StatedRate {
    private static final Pattern STATEMENT = Pattern.compile("(?i)\\b(?:eeg_)?(?:sampl(?:e|ing)[ _]?(?:rate|frequency)"
            + "|srate|sfreq|fs|sampling(?=:))(?: ?[(\\[]Hz[)\\]])?([ =:,;\\t\"]{1,5})(?:eeg_)?"
            + "(\\d{1,9})([.,]\\d{1,20})?(e[-+]?\\d{1,2})? ?(kHz)?");
    private static final Pattern OF_SOMETHING_ELSE = Pattern.compile("(?i)acc|gyro|motion|aux|ppg|ecg|orig|hardware");
    private static final int GAP = 1;
    private static final int WHOLE = 2;
    private static final int FRACTION = 3;
    private static final int EXPONENT = 4;
    private static final int KILO = 5;

    /** No EEG is sampled this slowly, so the mark in 1,000 or 2.048 sets off thousands. */
    private static final int SLOWEST = 20;

    private StatedRate() {}

    /** Of several, the one that is not another sensor's. NaN if there is none. */
    static double in(List<String> notes) {
        double[] rates = rates(notes);
        if (rates.length > 1) {
            rates = rates(notes.stream()
                    .filter(OF_SOMETHING_ELSE.asPredicate().negate())
                    .toList());
        }
        return rates.length == 1 ? rates[0] : Double.NaN;
    }

    private static double[] rates(List<String> notes) {
        return notes.stream()
                .flatMap(note -> STATEMENT.matcher(note).results())
                .mapToDouble(StatedRate::value)
                .distinct()
                .toArray();
    }

    private static double value(MatchResult stated) {
        String whole = stated.group(WHOLE);
        String fraction = stated.group(FRACTION);
        String exponent = stated.group(EXPONENT) == null ? "" : stated.group(EXPONENT);
        double unit = stated.group(KILO) == null ? 1 : 1000;
        if (fraction == null || (fraction.startsWith(",") && stated.group(GAP).endsWith(","))) {
            return Numbers.parse(whole + exponent) * unit;
        }
        boolean grouped = unit == 1 && exponent.isEmpty() && fraction.length() == 4 && Numbers.parse(whole) < SLOWEST;
        return Numbers.parseField(whole + (grouped ? fraction.substring(1) : fraction + exponent)) * unit;
    }
}
