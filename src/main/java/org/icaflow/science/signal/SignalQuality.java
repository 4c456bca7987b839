package org.icaflow.science.signal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/**
 * Watches stored samples go by, and says which channels look wrong. The warnings hold no measured figure, so that the
 * parts of a long recording give the same words. For one thread.
 */
public final class SignalQuality {
    /** Scalp EEG varies by 5 to 100 microvolts, so a unit that is wrong by a factor of 1000 falls outside these. */
    private static final double LEAST_DEVIATION = 0.2;

    private static final double GREATEST_DEVIATION = 3000;
    private static final double GREATEST_OFFSET = 1000;

    /** Levels are judged from every so many samples; a prime, so as not to lock onto a rhythm. */
    private static final int STRIDE = 17;

    private final Map<String, Levels> channels = new LinkedHashMap<>();

    void observe(String channel, double[] samples, int from, int to) {
        channels.computeIfAbsent(channel, name -> new Levels()).add(samples, from, to);
    }

    /** They do not name the file. */
    public List<String> warnings(Preparation preparation) {
        List<String> warnings = new ArrayList<>();
        warn(warnings, Levels::empty, "no samples in ", ": leave such channels out of data.channels");
        warn(warnings, Levels::flat, "flat signal in ", ": check the contact, or leave it out of data.channels");
        Bandpass band = preparation.bandpass();
        if (band == null || band.low() == 0) {
            warn(
                    warnings,
                    levels -> levels.varies && Math.abs(levels.mean()) > GREATEST_OFFSET,
                    "an offset of over 1000 microvolts in ",
                    ": it distorts resampling and the amplitude features; remove it with preprocess.bandpass: [0.5, null]");
        }
        warn(
                warnings,
                levels -> levels.measured() && levels.deviation() < LEAST_DEVIATION,
                "implausibly small amplitudes (under 0.2 microvolts) in ",
                ": check the unit, and set data.unit if the file states none");
        warn(
                warnings,
                levels -> levels.measured() && levels.deviation() > GREATEST_DEVIATION,
                "implausibly large amplitudes (over 3000 microvolts) in ",
                ": check the contact and the unit, and set data.unit if the file states none");
        return warnings;
    }

    private void warn(List<String> warnings, Predicate<Levels> fault, String before, String after) {
        List<String> faulty = channels.entrySet().stream()
                .filter(channel -> fault.test(channel.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (!faulty.isEmpty()) {
            warnings.add(before + String.join(", ", faulty) + after);
        }
    }

    /** One channel's sums, taken around its first sample so that an offset costs no precision. */
    private static final class Levels {
        private double first = Double.NaN;
        private boolean varies;
        private long count;
        private double sum;
        private double squares;

        void add(double[] samples, int from, int to) {
            for (int i = from; i < to && !varies; i++) {
                if (Double.isFinite(samples[i])) {
                    first = empty() ? samples[i] : first;
                    varies = samples[i] != first;
                }
            }
            for (int i = from; i < to; i += STRIDE) {
                double value = samples[i] - first;
                if (Double.isFinite(value)) {
                    count++;
                    sum += value;
                    squares += value * value;
                }
            }
        }

        boolean empty() {
            return Double.isNaN(first);
        }

        boolean flat() {
            return !empty() && !varies;
        }

        boolean measured() {
            return varies && count >= 5;
        }

        double mean() {
            return first + sum / count;
        }

        double deviation() {
            return Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
        }
    }
}
