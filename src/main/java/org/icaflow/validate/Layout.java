package org.icaflow.validate;

import java.util.stream.IntStream;

/**
 * Where each row of a study's table comes from, by numbers from 0. It holds neither names nor labels.
 *
 * @param trials the rows of a trial share their label: they are one event's, or else one recording's
 * @param starts seconds from the beginning of the file, or NaN in a feature table that has none
 */
public record Layout(int[] subjects, int[] recordings, int[] trials, double[] starts) {
    public int rows() {
        return subjects.length;
    }

    /** For each row, the group that the protocol keeps whole. */
    public int[] groups(Protocol protocol) {
        return switch (protocol) {
            case PAPER -> IntStream.range(0, rows()).toArray();
            case SUBJECTS -> subjects;
            case RECORDINGS -> recordings;
        };
    }
}
