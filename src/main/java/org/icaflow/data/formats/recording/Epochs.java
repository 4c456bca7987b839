package org.icaflow.data.formats.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** Lays trials that were cut elsewhere end to end: each is a stretch, with an event at its time 0. */
public final class Epochs {
    private final InputFile file;
    private final double rate;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private long next;

    public Epochs(InputFile file, double rate) {
        this.file = file;
        this.rate = rate;
    }

    /**
     * Where time 0 lies outside a trial, the time up to it is left as a gap, so that no event falls into another trial.
     *
     * @param first the number of the trial's first sample, counted from its time 0
     * @param label empty for a trial without an event
     */
    public void add(long samples, long first, double duration, String label) {
        file.requireEvents(stretches.size() + 1);
        long start = next + Math.max(0, first);
        stretches.add(new Stretch(start / rate, samples / rate));
        if (!label.isEmpty()) {
            events.add(new Event((start - first) / rate, duration, label));
        }
        next = Math.max(start + samples, start - first + 1);
    }

    public List<Stretch> stretches() {
        return stretches;
    }

    public List<Event> events() {
        return events;
    }

    /** Warns if trials were cut from overlapping ranges of the recording, each from its start to before its end. */
    public static void warnOfOverlap(InputFile file, double[] starts, double[] ends) {
        Integer[] order = IntStream.range(0, starts.length).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(i -> starts[i]));
        // MNE counts both ends of an epoch, so that neighbours often share one sample.
        long overlapping = IntStream.range(1, order.length)
                .filter(i -> starts[order[i]] < ends[order[i - 1]] - 1.5)
                .count();
        if (overlapping > 0) {
            file.warn(overlapping + " of its " + starts.length + " trials were cut so that they overlap the"
                    + " one before. If segment.window is longer than the time between trials, hold out whole"
                    + " recordings, or give the continuous recording.");
        }
    }
}
