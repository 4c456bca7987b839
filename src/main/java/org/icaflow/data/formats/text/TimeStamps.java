package org.icaflow.data.formats.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;

/** Finds the rate and the gaps in a column of times, which a recorder may have stamped in bursts. */
final class TimeStamps {
    private static final int LEARNED_STEPS = 2048;
    private static final double HOUR = 3600;
    private static final double DAY = 24 * HOUR;
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?:[-./\\d]{6,10}[ T])?(\\d{1,2}):(\\d\\d):(\\d\\d[.,]\\d{1,9})(?:Z|[-+]\\d\\d:?\\d\\d)?");

    /** The unit of {@link #secondsOfDay}. */
    static final String OF_DAY = "time of day";

    /** In the column's unit, from one stamped sample to a later one. */
    private record Tick(long sample, long samples, double time) {}

    private final String unit;
    private final int longestBurst;
    private final List<Tick> unjudged = new ArrayList<>();
    private final List<Tick> breaks = new ArrayList<>();
    private double limit = Double.NaN;
    private double previous = Double.NaN;
    private long previousSample;
    private double time;
    private long samples;

    /** A pause of up to {@code longestBurst} samples among uneven stamps is taken for a delay, not a loss. */
    TimeStamps(String unit, int longestBurst) {
        this.longestBurst = longestBurst;
        this.unit = unit.toLowerCase(Locale.ROOT);
    }

    void add(long sample, double stamp) {
        if (Double.isNaN(stamp)) {
            return;
        }
        if (!Double.isNaN(previous)) {
            double step = stamp - previous;
            unjudged.add(new Tick(sample, sample - previousSample, unit.equals(OF_DAY) ? unwrapped(step) : step));
            if (!Double.isNaN(limit) || unjudged.size() == LEARNED_STEPS) {
                judge();
            }
        }
        previous = stamp;
        previousSample = sample;
    }

    /** A clock starts again at midnight, or at one o'clock if it counts twelve hours. */
    private static double unwrapped(double step) {
        if (step < -DAY / 2) {
            return step + DAY;
        }
        return step < HOUR - DAY / 2 ? step + DAY / 2 : step;
    }

    private void judge() {
        if (Double.isNaN(limit) && !unjudged.isEmpty()) {
            limit = longestOrdinaryStep();
        }
        for (Tick step : unjudged) {
            if (Math.abs(step.time()) / step.samples() > limit && breaks.size() < Limits.EVENTS) {
                breaks.add(step);
            } else {
                time += step.time();
                samples += step.samples();
            }
        }
        unjudged.clear();
    }

    /** Even stamps show one lost sample. Stamps that come in bursts show only a pause far longer than a burst. */
    private double longestOrdinaryStep() {
        double[] steps = unjudged.stream()
                .mapToDouble(step -> step.time() / step.samples())
                .sorted()
                .toArray();
        double low = steps[(int) (0.02 * steps.length)];
        double high = steps[(int) (0.98 * (steps.length - 1))];
        boolean stalls = Arrays.stream(steps).anyMatch(step -> step <= 0 && step > -16 * high);
        if (low > 0 && high <= 2.01 * low && !stalls) {
            return 1.6 * high;
        }
        double mean = Arrays.stream(steps).average().orElse(0);
        double longest = steps[(int) (0.998 * (steps.length - 1))];
        return mean > 0 ? Math.max(3 * longest, longestBurst * mean) : Double.POSITIVE_INFINITY;
    }

    /** A cell such as 10:00:01.172, perhaps with a date and a zone. NaN for whole seconds, which tell too little. */
    static double secondsOfDay(String cell) {
        Matcher time = TIME_OF_DAY.matcher(cell);
        return time.matches()
                ? HOUR * Numbers.parse(time.group(1))
                        + 60 * Numbers.parse(time.group(2))
                        + Numbers.parseField(time.group(3))
                : Double.NaN;
    }

    /** Without a unit, it is the one that makes a step shorter than 0.1 s: no EEG is sampled ten times a second. */
    private double secondsPerUnit() {
        return switch (unit) {
            case "min" -> 60;
            case "s", "sec", "seconds", OF_DAY -> 1;
            case "ms", "msec" -> 1e-3;
            case "us", "µs" -> 1e-6;
            case "ns" -> 1e-9;
            default ->
                DoubleStream.of(1, 1e-3, 1e-6)
                        .filter(each -> time / samples * each < 0.1)
                        .findFirst()
                        .orElse(1e-9);
        };
    }

    /** Samples a second, as a whole number where the clocks' drift explains the rest; NaN if time does not pass. */
    double rate() {
        judge();
        double rate = samples / (time * secondsPerUnit());
        if (!Limits.isRate(rate)) {
            return Double.NaN;
        }
        return Math.abs(rate - Math.rint(rate)) < 0.002 * rate
                ? Math.rint(rate)
                : new BigDecimal(rate).round(new MathContext(6)).doubleValue();
    }

    /** The seconds lost before each sample that follows a break. */
    NavigableMap<Long, Double> gaps(double rate) {
        judge();
        NavigableMap<Long, Double> gaps = new TreeMap<>();
        for (Tick step : breaks) {
            double lost = step.time() * secondsPerUnit() - step.samples() / rate;
            gaps.put(step.sample(), lost > 0 && lost < 1e12 ? lost : 0);
        }
        return gaps;
    }
}
