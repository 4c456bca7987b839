package org.icaflow.data.formats.text;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.recording.Behaviour;
import org.icaflow.data.formats.recording.Triggers;
import org.icaflow.data.formats.recording.Triggers.Run;
import org.jspecify.annotations.Nullable;

/** Follows a column whose name does not say that it is EEG, to tell from its values what it is. */
final class ColumnWatch {

    /** A code that lasts longer, in seconds, is a state. */
    private static final double LONGEST_PULSE = 0.25;

    private final Behaviour.Watcher watcher = new Behaviour.Watcher();
    private final List<Run> runs = new ArrayList<>();

    private long runStart;
    private double runValue = Double.NaN;
    private boolean mayBeCodes = true;

    void add(long sample, double value) {
        watcher.add(value);
        if (mayBeCodes && Double.compare(value, runValue) != 0) {
            endRun(sample);
            runStart = sample;
            runValue = value;
            mayBeCodes = (Double.isNaN(value) || value == Math.rint(value))
                    && runs.size() < Math.min(Limits.EVENTS, 64 + sample / 4);
        }
    }

    private void endRun(long end) {
        if (!Double.isNaN(runValue)) {
            runs.add(new Run(runStart, end - runStart, runValue));
        }
        runValue = Double.NaN;
    }

    boolean isSettled() {
        return watcher.isSettled();
    }

    /** Null if it may be EEG. A column of markers may be empty between them. */
    @Nullable
    Behaviour verdict() {
        Behaviour verdict = isSettled() ? null : watcher.verdict();
        if (verdict != null || isSettled()) {
            return verdict;
        }
        return mayBeCodes && watcher.isMostlyMissing() ? Behaviour.PULSES : watcher.timerOrSensor();
    }

    static boolean isBrief(long samples, double rate) {
        return samples <= Math.max(1, LONGEST_PULSE * rate);
    }

    /** Whether its values are whole numbers that seldom change. */
    boolean holdsCodes() {
        return mayBeCodes;
    }

    /** Its short runs of a code other than 0, if it holds nothing else. */
    List<Run> pulses(long samples, double rate) {
        endRun(samples);
        List<Run> codes = runs.stream().filter(run -> !run.label().equals("0")).toList();
        boolean brief = codes.stream().allMatch(run -> isBrief(run.length(), rate));
        return mayBeCodes && brief && (verdict() == Behaviour.PULSES || watcher.isMostlyMissing())
                ? Triggers.onsets(codes)
                : List.of();
    }
}
