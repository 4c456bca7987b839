package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.signal.Event;

/** Finds the events in a signal of trigger codes, whichever format holds it. */
public final class Triggers {
    private static final int BLOCK = 1 << 16;

    /** A first code that fills this share of the samples is the level at which the line rests. */
    private static final double IDLE_SHARE = 0.9;

    private static final double MILLION = 1e6;

    private static final Run REST = new Run(0, 0, "0", 0);

    /**
     * Samples in a row that have one value.
     *
     * @param code NaN for a label that is no number
     */
    public record Run(long start, long length, String label, double code) {
        public Run(long start, long length, double code) {
            this(start, length, Numerals.plain(code), code);
        }

        private boolean precedes(Run next) {
            return start + length == next.start;
        }

        private boolean hasOnlyLinesOf(Run other) {
            return ((long) code & ~(long) other.code) == 0;
        }
    }

    private Triggers() {}

    /**
     * The runs that begin an event. As in MNE's find_events, a code that follows another without a rest counts only if
     * it is higher, so that the release of one line does not repeat the code on the others.
     *
     * @param runs in order, and perhaps without those of 0
     */
    public static List<Run> onsets(List<Run> runs) {
        List<Run> codes = runs.stream().filter(run -> run.code() != 0).toList();
        List<Run> onsets = new ArrayList<>();
        List<Run> falls = new ArrayList<>();
        int rests = 0;
        int newLines = 0;
        Run previous = REST;
        for (int i = 0; i < codes.size(); i++) {
            Run run = codes.get(i);
            Run before = i > 0 && codes.get(i - 1).precedes(run) ? codes.get(i - 1) : REST;
            Run after = i + 1 < codes.size() && run.precedes(codes.get(i + 1)) ? codes.get(i + 1) : REST;
            if (before.equals(REST)) {
                previous = REST;
                rests++;
            }
            if (!isGlitch(before, run, after) && !run.label().equals(previous.label())) {
                // Two codes of one sample each are two instants, and neither is held.
                boolean fall = Math.abs(run.code()) < Math.abs(previous.code()) && run.length() + previous.length() > 2;
                (fall ? falls : onsets).add(run);
                newLines += fall && !run.hasOnlyLinesOf(previous) ? 1 : 0;
                previous = run;
            }
        }
        // Where each code is held until the next one comes, a lower code is an event like any other.
        if (newLines >= Math.max(2, rests)) {
            onsets.addAll(falls);
            onsets.sort(Comparator.comparingLong(Run::start));
        }
        return onsets;
    }

    /**
     * The lines of a port do not switch at quite the same instant, so a sample may catch a code half set: on its way to
     * or from a code that is held, or with one of its lines dropped.
     */
    private static boolean isGlitch(Run before, Run run, Run after) {
        return run.length() == 1
                && !Double.isNaN(before.code() + run.code() + after.code())
                && Math.max(before.length(), after.length()) > 1
                && (before.code() != after.code() || run.hasOnlyLinesOf(before));
    }

    /** The events of a trigger channel, which may idle at another level than 0. */
    static List<Event> read(Path file, Contents contents, int channel) {
        Signal signal = contents.signals().get(channel);
        List<Run> runs;
        try {
            runs = runs(
                    file,
                    contents.samples(),
                    channel,
                    signal.samples(),
                    value -> Double.isNaN(value) ? 0 : Math.rint(value));
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
        // MNE takes codes for volts, and exports them to BrainVision and EEGLAB as microvolts.
        if (runs.stream()
                .allMatch(run -> Math.abs(Math.IEEEremainder(run.code(), MILLION)) <= Math.abs(run.code()) / MILLION)) {
            runs = runs.stream()
                    .map(run -> new Run(run.start(), run.length(), Math.rint(run.code() / MILLION)))
                    .toList();
        }
        // A code that the file begins with is a pulse only if it ends in 0.
        double first = runs.isEmpty() ? 0 : runs.get(0).code();
        boolean pulse = runs.size() > 1 && runs.get(1).code() == 0;
        long atFirst = runs.stream()
                .filter(run -> run.code() == first)
                .mapToLong(Run::length)
                .sum();
        double idle = !pulse && atFirst >= IDLE_SHARE * signal.samples() ? first : 0;
        Clock clock = new Clock(contents.stretches(), signal.rate());
        return onsets(runs.stream().filter(run -> run.code() != idle).toList()).stream()
                .filter(run -> pulse || run.start() > 0)
                .map(run -> clock.event((double) run.start(), 0, run.label()))
                .toList();
    }

    /** The runs of one channel's codes. Samples whose code is NaN belong to none. */
    public static List<Run> runs(Path file, Samples samples, int channel, long length, DoubleUnaryOperator toCode)
            throws IOException {
        List<Run> runs = new ArrayList<>();
        double[][] block = {{}};
        double code = Double.NaN;
        long start = 0;
        for (long i = 0; i <= length; i++) {
            if (i % BLOCK == 0 && i < length) {
                block[0] = new double[(int) Math.min(BLOCK, length - i)];
                samples.read(new int[] {channel}, i, block);
            }
            double next = i < length ? toCode.applyAsDouble(block[0][(int) (i % BLOCK)]) : Double.NaN;
            if (next != code) {
                if (runs.size() > 2 * Limits.EVENTS) {
                    throw Refusal.of(
                            file,
                            "its trigger signal changes more than " + 2 * Limits.EVENTS
                                    + " times, so it holds no codes. Export the recording without it.");
                } else if (!Double.isNaN(code)) {
                    runs.add(new Run(start, i - start, code));
                }
                code = next;
                start = i;
            }
        }
        return runs;
    }
}
