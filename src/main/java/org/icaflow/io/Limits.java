package org.icaflow.io;

/** How large an input may be. docs/inputs.md states the same figures. */
final class Limits {
    /** For text that is read whole: pipeline files, headers, marker files. */
    static final int TEXT_BYTES = 64 << 20;

    static final int CHANNELS = 10_000;
    static final int EVENTS = 1_000_000;
    static final int LINE_CHARACTERS = 16 << 20;
    static final int COLUMNS = 200_000;
    static final int LINES_ABOVE_HEADER = 100;
    static final int NESTING = 32;
    static final int MATLAB_VALUES = 2_000_000;

    private Limits() {}

    static boolean isRate(double rate) {
        return rate >= 1e-6 && rate <= 1e9;
    }
}
