package org.icaflow.science.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;

/**
 * Permutes labels among whatever they were given to. A person who has one class exchanges it with other such people; a
 * recording that has one, with the person's other such recordings; and within a recording, events exchange theirs, or
 * blocks of events where they come in blocks.
 */
public final class Permutation {
    /** By how many standard deviations the runs of equal labels must be too few for events to count as blocked. */
    private static final double TOO_FEW_RUNS = 3;

    private enum Level {
        PERSON,
        RECORDING,
        EVENT
    }

    private record Place(Level level, int number) {}

    private final Labels labels;

    /** By row, who holds its label. */
    private final int[] holderOf;

    private final int[] classOfHolder;

    /** The holders that exchange labels with each other. */
    private final int[][] pools;

    public Permutation(RowOrigins layout, Labels labels, Protocol protocol, Folds folds) {
        this.labels = labels;
        boolean[] people = haveOneClass(layout.subjects(), labels);
        boolean[] recordings = haveOneClass(layout.recordings(), labels);
        int[] amongPeople = protocol.poolsOfPeople(layout, folds);
        int[] amongRecordings = protocol.poolsOfRecordings(layout, folds);
        int[] blocks = blocks(layout, labels);
        List<Place> holders = new ArrayList<>();
        List<Place> poolOfRow = new ArrayList<>();
        for (int row = 0; row < layout.rows(); row++) {
            if (people[layout.subjects()[row]]) {
                holders.add(new Place(Level.PERSON, layout.subjects()[row]));
                poolOfRow.add(new Place(Level.PERSON, amongPeople[row]));
            } else if (recordings[layout.recordings()[row]]) {
                holders.add(new Place(Level.RECORDING, layout.recordings()[row]));
                poolOfRow.add(new Place(Level.RECORDING, amongRecordings[row]));
            } else {
                holders.add(new Place(Level.EVENT, blocks[row]));
                poolOfRow.add(new Place(Level.EVENT, layout.recordings()[row]));
            }
        }
        holderOf = Indices.numbered(holders);
        int[] firstRows = Indices.firsts(holderOf);
        classOfHolder = Indices.pick(labels.classOf(), firstRows);
        pools = Indices.members(Indices.pick(Indices.numbered(poolOfRow), firstRows));
    }

    /** By row, its event; or its run of events with one label, where such runs are far longer than a random order would make them. */
    public static int[] blocks(RowOrigins layout, Labels labels) {
        int[] runOfTrial = new int[Indices.groupCount(layout.trials())];
        int[] firstRows = Indices.firsts(layout.trials());
        int runs = 0;
        double lacking = 0;
        double variance = 0;
        for (int[] trials : Indices.members(Indices.pick(layout.recordings(), firstRows))) {
            int[] classes = Indices.pick(labels.classOf(), Indices.pick(firstRows, trials));
            int changes = 0;
            for (int i = 0; i < trials.length; i++) {
                changes += i > 0 && classes[i] != classes[i - 1] ? 1 : 0;
                runOfTrial[trials[i]] = runs + changes;
            }
            runs += changes + 1;
            double count = classes.length;
            double pairsUnlike = count * count
                    - Arrays.stream(Indices.members(classes))
                            .mapToDouble(own -> (double) own.length * own.length)
                            .sum();
            if (pairsUnlike > 0) {
                // The mean of the Wald-Wolfowitz test, and its variance for two classes, which errs little for more.
                double expected = pairsUnlike / count;
                lacking += expected - changes;
                variance += expected * (expected - 1) / (count - 1);
            }
        }
        return variance > 0 && lacking > TOO_FEW_RUNS * Math.sqrt(variance)
                ? Indices.pick(runOfTrial, layout.trials())
                : layout.trials();
    }

    private static boolean[] haveOneClass(int[] groupOf, Labels labels) {
        int[][] rowsOf = Indices.members(groupOf);
        boolean[] one = new boolean[rowsOf.length];
        for (int group = 0; group < one.length; group++) {
            int[] rows = rowsOf[group];
            one[group] = Arrays.stream(rows).allMatch(row -> labels.classOf()[row] == labels.classOf()[rows[0]]);
        }
        return one;
    }

    /** @param number from 1; the same seed and number give the same labels wherever they are asked for */
    public Labels labels(long seed, int number) {
        Seed stream = new Seed(seed).then("permute").then(number);
        int[] permuted = new int[classOfHolder.length];
        for (int pool = 0; pool < pools.length; pool++) {
            int[] donors = stream.then(pool).permutation(pools[pool].length);
            for (int i = 0; i < donors.length; i++) {
                permuted[pools[pool][i]] = classOfHolder[pools[pool][donors[i]]];
            }
        }
        return new Labels(labels.classes(), Indices.pick(permuted, holderOf));
    }

    /** How many different labellings there are. No p can stay below one over that. */
    public double count() {
        double count = 1;
        for (int[] pool : pools) {
            int[] seen = new int[labels.classes().size()];
            for (int i = 0; i < pool.length; i++) {
                count = count * (i + 1) / ++seen[classOfHolder[pool[i]]];
            }
        }
        return count;
    }

    /** (1 + permutations at least as good) / (1 + permutations), or NaN without any. */
    public static double pValue(double error, double[] permutedErrors) {
        // Equal errors may differ in the last bit, by the order of their sums.
        long asGood = Arrays.stream(permutedErrors)
                .filter(permuted -> permuted <= error + 1e-12)
                .count();
        return permutedErrors.length == 0 ? Double.NaN : (1.0 + asGood) / (1 + permutedErrors.length);
    }
}
