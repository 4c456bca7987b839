package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Where each row of a study's table comes from, by numbers from 0. It holds neither names nor labels.
 *
 * @param trials the rows of a trial share their label: they are one event's, or else one recording's
 * @param starts seconds from the beginning of the file, or NaN in a feature table that has none
 * @param facts by recording, its group in each column of the manifest that a protocol holds out by
 * @param seconds the length of a segment, if any two of a recording share samples
 * @param events each row's index among the events of its recording, where rows are cut at events
 */
@StoredAs("Layout")
public record RowOrigins(
        int[] subjects,
        int[] recordings,
        int[] trials,
        double[] starts,
        @Nullable Map<String, int[]> facts,
        @Nullable Double seconds,
        int @Nullable [] events) {
    public RowOrigins(
            int[] subjects,
            int[] recordings,
            int[] trials,
            double[] starts,
            @Nullable Map<String, int[]> facts,
            @Nullable Double seconds) {
        this(subjects, recordings, trials, starts, facts, seconds, null);
    }

    public RowOrigins(
            int[] subjects, int[] recordings, int[] trials, double[] starts, @Nullable Map<String, int[]> facts) {
        this(subjects, recordings, trials, starts, facts, null);
    }

    public RowOrigins(int[] subjects, int[] recordings, int[] trials, double[] starts) {
        this(subjects, recordings, trials, starts, null);
    }

    public int rows() {
        return subjects.length;
    }

    /** Each row's group in a column of the manifest, such as its session. */
    public int[] groupsBy(String column) {
        return Indices.pick(Objects.requireNonNull(Objects.requireNonNull(facts).get(column)), recordings);
    }

    public boolean shareSamples(int row, int other) {
        return seconds != null
                && recordings[row] == recordings[other]
                && Math.abs(starts[row] - starts[other]) < seconds * (1 - 1e-9);
    }

    public boolean hasSeveralSubjects() {
        return Arrays.stream(subjects).anyMatch(subject -> subject != subjects[0]);
    }
}
