package org.icaflow.data.formats.recording;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a channel shows by its values that it is no EEG, whatever its name and format. */
public enum Behaviour {
    /** A clock or a sample number. */
    RISES("only rises"),
    /** A packet number, or a timer. */
    COUNTS("counts up and starts again"),
    /** Mostly 0, with whole codes between: markers. */
    PULSES("is 0 but for a few whole values"),
    /** A class, a flag, a score or a battery's charge. */
    FEW_VALUES("rests on a few values"),
    /** Which may as well be a dead electrode. */
    CONSTANT("never changes");

    private static final int LEAST_SAMPLES = 16;
    private static final int FEW = 12;
    /** So many samples that rise and fall by turns settle that it is a signal. */
    private static final int SETTLED = 4096;

    private static final double NEARLY = 0.05;

    private final String description;

    Behaviour(String description) {
        this.description = description;
    }

    /** Completes "The channel ...". */
    public String description() {
        return description;
    }

    /** Null if the values may be EEG. */
    public static @Nullable Behaviour of(double[] values) {
        Watcher watcher = new Watcher();
        for (double value : values) {
            watcher.add(value);
        }
        return watcher.verdict();
    }

    /** Judges a channel whose samples come one at a time, in constant memory. Missing samples are passed over. */
    public static final class Watcher {
        private final Set<Double> distinct = new HashSet<>();
        private double previous = Double.NaN;
        private long count;
        private long missing;
        private long zeros;
        private long rises;
        private long stepsOfOne;
        private long falls;
        private boolean whole = true;
        private boolean large;

        public void add(double value) {
            if (Double.isNaN(value)) {
                missing++;
                return;
            }
            count++;
            zeros += Math.abs(value) < NEARLY ? 1 : 0;
            rises += value > previous ? 1 : 0;
            falls += value < previous ? 1 : 0;
            stepsOfOne += Math.abs(value - previous - 1) < NEARLY ? 1 : 0;
            // A file that maps its stored numbers onto a range leaves codes a little off, and 0 too.
            whole &= Math.abs(value - Math.rint(value)) < NEARLY || Math.abs(value) > 1e5;
            large |= Math.abs(value) > 1 - NEARLY;
            if (value != previous && distinct.size() <= FEW) {
                distinct.add(value + 0.0);
            }
            previous = value;
        }

        public boolean isSettled() {
            return count > SETTLED && rises > SETTLED / 8 && falls > SETTLED / 8;
        }

        public boolean isMostlyMissing() {
            return count > 0 && missing >= 9 * count;
        }

        /** Null if the values may be EEG. */
        public @Nullable Behaviour verdict() {
            long changes = rises + falls;
            if (count < LEAST_SAMPLES) {
                return null;
            } else if (changes == 0) {
                return CONSTANT;
            } else if (falls == 0 && rises >= FEW) {
                return RISES;
            } else if (stepsOfOne >= FEW && stepsOfOne >= 0.85 * changes) {
                return COUNTS;
            } else if (whole && large && zeros >= 0.9 * count && changes <= count / 4) {
                return PULSES;
            }
            // Coarsely stored EEG may have few values too, but it does not rest on them.
            return distinct.size() <= FEW && changes <= count / 8 ? FEW_VALUES : null;
        }

        /** What only a headset's table is likely to hold: a timer with fractions, or a sensor that seldom changes. */
        public @Nullable Behaviour timerOrSensor() {
            return rises >= 64 && falls <= rises / 32
                    ? COUNTS
                    : count >= 256 && rises + falls <= count / 64 ? FEW_VALUES : null;
        }
    }
}
