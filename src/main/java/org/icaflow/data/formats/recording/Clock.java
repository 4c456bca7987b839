package org.icaflow.data.formats.recording;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** Turns the number of a stored sample into its time, gaps included. */
public final class Clock {

    private final List<Stretch> stretches;
    private final double rate;
    private final double[] firstSamples;
    private final double[] starts;

    public Clock(List<Stretch> stretches, double rate) {
        this.stretches = stretches;
        this.rate = rate;
        starts = stretches.stream().mapToDouble(Stretch::start).toArray();
        firstSamples = new double[stretches.size()];
        for (int i = 1; i < firstSamples.length; i++) {
            firstSamples[i] =
                    firstSamples[i - 1] + Math.rint(stretches.get(i - 1).seconds() * rate);
        }
    }

    /** Samples count from 0, and may have a fraction. */
    double seconds(double sample) {
        int found = Arrays.binarySearch(firstSamples, sample);
        int stretch = found >= 0 ? found : Math.max(0, -found - 2);
        return stretches.get(stretch).start() + (sample - firstSamples[stretch]) / rate;
    }

    /** The stored sample nearest to a time; in a gap, the one after it. */
    public long sample(double seconds) {
        int found = Arrays.binarySearch(starts, seconds);
        int index = found >= 0 ? found : Math.max(0, -found - 2);
        Stretch stretch = stretches.get(index);
        return Math.round(firstSamples[index]
                + Math.max(0, Math.min(seconds - stretch.start(), stretch.seconds())) * rate);
    }

    /** An event at a stored sample that lasts so many stored samples, and any gaps between them. */
    public Event event(double sample, double length, String label) {
        double onset = seconds(sample);
        double gaps = length > 1 ? seconds(sample + length - 1) - onset - (length - 1) / rate : 0;
        return new Event(onset, length / rate + (gaps > 1e-9 ? gaps : 0), label);
    }

    /**
     * Cuts stored samples into stretches.
     *
     * @param gaps the seconds lost before a sample, for each sample that begins a stretch; 0 where that is unknown
     */
    public static List<Stretch> stretches(NavigableMap<Long, Double> gaps, long samples, double rate) {
        List<Stretch> stretches = new ArrayList<>();
        long first = 0;
        double lost = 0;
        for (Map.Entry<Long, Double> gap :
                gaps.subMap(0L, false, samples, false).entrySet()) {
            stretches.add(new Stretch(first / rate + lost, (gap.getKey() - first) / rate));
            first = gap.getKey();
            lost += gap.getValue();
        }
        stretches.add(new Stretch(first / rate + lost, (samples - first) / rate));
        return stretches;
    }

    /** Seconds from 1970 of a date and time in a header, which has no zone; NaN if it is none. */
    public static double secondsOf(String text, DateTimeFormatter format) {
        try {
            LocalDateTime time = LocalDateTime.parse(text, format);
            return time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.MICRO_OF_SECOND) / 1e6;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
