package org.icaflow.io;

import org.icaflow.signal.Channel;
import org.jspecify.annotations.Nullable;

/**
 * One channel as its file describes it.
 *
 * @param type null where the file does not say
 * @param unit of the values that {@link Samples} gives; may be empty
 * @param fault why its samples mean nothing, if so
 * @param bad whether the study marks it as unusable
 */
record Signal(
        String label, Channel.@Nullable Type type, String unit, double rate, long samples, @Nullable String fault, boolean bad) {
    Signal(String label, Channel.@Nullable Type type, String unit, double rate, long samples) {
        this(label, type, unit, rate, samples, null, false);
    }
}
