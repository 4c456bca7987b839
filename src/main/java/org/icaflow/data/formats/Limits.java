package org.icaflow.data.formats;

import java.nio.file.Path;

/** How large an input may be. docs/inputs.md and docs/formats.md state the same figures. */
public final class Limits {
    /** For text that is read whole: pipeline files, headers, marker files. */
    public static final int TEXT_BYTES = 64 << 20;

    public static final int CHANNELS = 10_000;
    public static final int EVENTS = 1_000_000;
    static final int LINE_BYTES = 64 << 20;
    public static final int COLUMNS = 200_000;
    public static final int LINES_ABOVE_HEADER = 100;
    public static final int NESTING = 32;
    static final int MATLAB_VALUES = 2_000_000;

    /** The tags of a FIF file, or the chunks of an XDF file. */
    public static final int PARTS = 2_000_000;

    /** Counts what a MATLAB file holds beside its arrays of numbers, since compression can hide a great deal. */
    public static final class Budget {
        private final Path file;
        private long values;
        private long bytes;

        public Budget(Path file) {
            this.file = file;
        }

        /** Counts one value at that depth, or so many bytes of text. */
        public void spend(int depth, long textBytes) {
            values += textBytes == 0 ? 1 : 0;
            bytes += textBytes < 0 ? TEXT_BYTES + 1 : Math.min(textBytes, TEXT_BYTES + 1);
            if (depth > NESTING || values > MATLAB_VALUES || bytes > TEXT_BYTES) {
                throw Refusal.of(
                        file,
                        "its structs and cells nest deeper than " + NESTING + " levels, or hold more than "
                                + MATLAB_VALUES + " values or " + (TEXT_BYTES >> 20)
                                + " MB of text. Save the recording alone.");
            }
        }
    }

    private Limits() {}

    public static boolean isRate(double rate) {
        return rate >= 1e-6 && rate <= 1e9;
    }

    /** For the fastest signal of a recording. */
    public static boolean isEegRate(double rate) {
        return rate >= 1 && rate <= 1e5;
    }

    public static void requireChannels(Path file, long count) {
        if (count > CHANNELS) {
            throw Refusal.of(file, "has more than " + CHANNELS + " channels. Check that it holds one recording.");
        }
    }

    public static void requireEvents(Path file, long count) {
        if (count > EVENTS) {
            throw Refusal.of(file, "has more than " + EVENTS + " events, epochs or gaps. Export it in parts.");
        }
    }

    public static void requireParts(Path file, long count, String parts) {
        if (count > PARTS) {
            throw Refusal.of(file, "has more than " + PARTS + " " + parts + ". Export it in parts.");
        }
    }
}
