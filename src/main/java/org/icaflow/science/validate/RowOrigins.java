package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.statistics.Timeline;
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

    /** Some of the rows, with the numbers that their subjects, recordings and trials have in the study. */
    public RowOrigins at(int[] rows) {
        return new RowOrigins(
                Indices.pick(subjects, rows),
                Indices.pick(recordings, rows),
                Indices.pick(trials, rows),
                Indices.pick(starts, rows),
                facts,
                seconds);
    }

    /** With other rows after these, as further recordings of one subject. The manifest's groups are left behind. */
    public RowOrigins followedBy(RowOrigins added, int subject) {
        return new RowOrigins(
                IntStream.concat(
                                Arrays.stream(subjects),
                                Arrays.stream(added.subjects).map(own -> subject))
                        .toArray(),
                numberedOn(recordings, added.recordings),
                numberedOn(trials, added.trials),
                DoubleStream.concat(Arrays.stream(starts), Arrays.stream(added.starts))
                        .toArray());
    }

    private static int[] numberedOn(int[] groups, int[] added) {
        int count = Indices.groupCount(groups);
        return IntStream.concat(Arrays.stream(groups), Arrays.stream(added).map(group -> count + group))
                .toArray();
    }

    public Timeline timeline() {
        return new Timeline(subjects, recordings, trials, starts);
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
