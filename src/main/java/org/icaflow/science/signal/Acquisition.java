package org.icaflow.science.signal;

import org.icaflow.base.StoredAs;

/**
 * What a file states about how most of its EEG channels were recorded.
 *
 * @param reference "average", "linked ears", "common" or the names of electrodes; empty where it is not stated
 * @param highpass in Hz, 0 for none, and NaN where it is not stated
 * @param lowpass in Hz, and NaN where it is not stated
 */
@StoredAs("Acquisition")
public record Acquisition(String reference, double highpass, double lowpass) {
    public static final Acquisition UNSTATED = new Acquisition("", Double.NaN, Double.NaN);
}
