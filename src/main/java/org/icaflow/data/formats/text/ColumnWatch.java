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
    /** So many samples that rise and fall by turns settle that it is a signal. */
    private static final int SETTLED = 4096;

    /** A code that lasts longer, in seconds, is a state. */
    private static final double LONGEST_PULSE = 0.25;

    private final Behaviour.Watcher watcher = new Behaviour.Watcher();
    private final List<Run> runs = new ArrayList<>();
    private double previous = Double.NaN;
    private long count;
    private long missing;
    private long rises;
    private long falls;
    private long runStart;
    private double runValue = Double.NaN;
    private boolean mayBeCodes = true;

    boolean isSettled() {
        return count > SETTLED && rises > SETTLED / 8 && falls > SETTLED / 8;
    }

    void add(long sample, double value) {
        watcher.add(value);
        if (mayBeCodes && Double.compare(value, runValue) != 0) {
            endRun(sample);
            runStart = sample;
            runValue = value;
            mayBeCodes = (Double.isNaN(value) || value == Math.rint(value))
                    && runs.size() < Math.min(Limits.EVENTS, 64 + sample / 4);
        }
        if (Double.isNaN(value)) {
            missing++;
        } else {
            count++;
            rises += value > previous ? 1 : 0;
            falls += value < previous ? 1 : 0;
            previous = value;
        }
    }

    private void endRun(long end) {
        if (!Double.isNaN(runValue)) {
            runs.add(new Run(runStart, end - runStart, runValue));
        }
        runValue = Double.NaN;
    }

    /** Null if it may be EEG. A timer with fractions that starts again counts, and a sensor that seldom changes has few values. */
    @Nullable
    Behaviour verdict() {
        Behaviour verdict = isSettled() ? null : watcher.verdict();
        if (verdict != null || isSettled()) {
            return verdict;
        } else if (mayBeCodes && count > 0 && missing >= 9 * count) {
            return Behaviour.PULSES;
        } else if (rises >= 64 && falls <= rises / 32) {
            return Behaviour.COUNTS;
        }
        return count >= 256 && rises + falls <= count / 64 ? Behaviour.FEW_VALUES : null;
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
        return mayBeCodes && brief && (verdict() == Behaviour.PULSES || missing >= 9 * count)
                ? Triggers.onsets(codes)
                : List.of();
    }
}
