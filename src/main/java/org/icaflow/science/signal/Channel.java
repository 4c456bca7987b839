package org.icaflow.science.signal;

/**
 * One signal of a recording.
 *
 * @param label as stored in the file
 * @param name normalised, and unique within the recording
 * @param rate samples a second
 * @param samples how many are stored, over all stretches
 */
public record Channel(String label, String name, Type type, double rate, long samples) {
    public enum Type {
        EEG,
        EOG,
        ECG,
        EMG,
        TRIGGER,
        OTHER
    }
}
