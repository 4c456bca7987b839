package org.icaflow.data.formats.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;

/** Events from a channel of trigger codes: one at each change to a code other than 0 and the idle level. */
final class Triggers {
    private static final int BLOCK = 1 << 16;

    /** A first code that fills this share of the samples is the level at which the line rests. */
    private static final double IDLE_SHARE = 0.9;

    /** Samples in a row that have one code. */
    private record Run(double code, long start, long length) {}

    private Triggers() {}

    static List<Event> read(Path file, Recording recording, int index) {
        Channel channel = recording.channels().get(index);
        List<Run> runs = runs(file, recording, index);
        if (runs.isEmpty()) {
            return List.of();
        }
        // A code that the file begins with is a pulse only if it ends in 0.
        double first = runs.get(0).code();
        boolean pulse = runs.size() > 1 && runs.get(1).code() == 0;
        long atFirst = runs.stream()
                .filter(run -> run.code() == first)
                .mapToLong(Run::length)
                .sum();
        double idle = !pulse && atFirst >= IDLE_SHARE * channel.samples() ? first : 0;
        Clock clock = new Clock(recording.stretches(), channel.rate());
        List<Event> events = new ArrayList<>();
        double previous = pulse ? 0 : first;
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            if (i == 0 || i == runs.size() - 1 || !isGlitch(runs.get(i - 1), run, runs.get(i + 1), idle)) {
                if (run.code() != previous && isCode(run, idle)) {
                    events.add(new Event(clock.seconds((double) run.start()), 0, Numbers.plain(run.code())));
                }
                previous = run.code();
            }
        }
        return events;
    }

    /**
     * The lines of a port do not switch at quite the same instant, so a sample may catch a code half set: on its way to
     * or from a code that is held, or with one of its lines dropped.
     */
    private static boolean isGlitch(Run before, Run run, Run after, double idle) {
        boolean besideHeld = Stream.of(before, after).anyMatch(other -> other.length() > 1 && isCode(other, idle));
        boolean passing = before.code() != after.code() || ((long) run.code() & ~(long) before.code()) == 0;
        return run.length() == 1 && isCode(run, idle) && besideHeld && passing;
    }

    private static boolean isCode(Run run, double idle) {
        return run.code() != 0 && run.code() != idle;
    }

    private static List<Run> runs(Path file, Recording recording, int index) {
        Channel channel = recording.channels().get(index);
        List<Run> runs = new ArrayList<>();
        double previous = Double.NaN;
        long start = 0;
        for (long from = 0; from < channel.samples(); from += BLOCK) {
            double[] codes = recording
                    .read(new int[] {index}, from, (int) Math.min(BLOCK, channel.samples() - from))
                    .row(0);
            for (int i = 0; i < codes.length; i++) {
                double code = Double.isNaN(codes[i]) ? 0 : Math.rint(codes[i]);
                if (code != previous && from + i > 0) {
                    runs.add(new Run(previous, start, from + i - start));
                    start = from + i;
                }
                previous = code;
            }
            if (runs.size() > 2 * Limits.EVENTS) {
                throw Refusal.of(
                        file,
                        "trigger channel " + channel.name() + " changes more than " + 2 * Limits.EVENTS
                                + " times, so it holds no codes. Export the recording without it.");
            }
        }
        if (channel.samples() > 0) {
            runs.add(new Run(previous, start, channel.samples() - start));
        }
        return runs;
    }
}
