package org.icaflow.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Seed;

/** Deals labels anew among whatever they were given to: subjects, a subject's recordings, or a recording's events. */
public final class Permutation {
    private Permutation() {}

    public static Labels deal(Layout layout, Labels labels, Protocol protocol, Folds folds, Seed seed) {
        if (isConstantWithin(layout.subjects(), labels)) {
            int[] pools = protocol == Protocol.SUBJECTS ? byFold(layout.subjects(), folds) : new int[layout.rows()];
            return shuffle(layout.subjects(), pools, labels, seed);
        } else if (isConstantWithin(layout.recordings(), labels)) {
            boolean onePerson = protocol == Protocol.RECORDINGS && Indices.groupCount(layout.subjects()) == 1;
            int[] pools = onePerson ? byFold(layout.recordings(), folds) : layout.subjects();
            return shuffle(layout.recordings(), pools, labels, seed);
        }
        return shuffle(layout.trials(), layout.recordings(), labels, seed);
    }

    /** (1 + deals at least as good) / (1 + deals), or NaN without deals. */
    public static double pValue(double error, double[] dealtErrors) {
        // Equal errors may differ in the last bit, by the order of their sums.
        long asGood = Arrays.stream(dealtErrors)
                .filter(dealt -> dealt <= error + 1e-12)
                .count();
        return dealtErrors.length == 0 ? Double.NaN : (1.0 + asGood) / (1 + dealtErrors.length);
    }

    /** Dealing within folds keeps them balanced; folds of one holder each leave nothing to deal, so they are pooled. */
    private static int[] byFold(int[] holderOf, Folds folds) {
        long tested = IntStream.range(0, holderOf.length)
                .filter(row -> folds.foldOf()[row] != Folds.NEVER)
                .map(row -> holderOf[row])
                .distinct()
                .count();
        return tested <= folds.count() ? new int[holderOf.length] : Indices.renumbered(folds.foldOf());
    }

    private static boolean isConstantWithin(int[] groupOf, Labels labels) {
        return Arrays.stream(Indices.members(groupOf))
                .allMatch(rows ->
                        Arrays.stream(rows).allMatch(row -> labels.classOf()[row] == labels.classOf()[rows[0]]));
    }

    /** Each holder of a label takes that of a random holder in its pool. Both arrays are by row. */
    private static Labels shuffle(int[] holderOf, int[] poolOf, Labels labels, Seed seed) {
        int[] holders = Indices.renumbered(holderOf);
        int[] firstRows = Arrays.stream(Indices.members(holders))
                .mapToInt(rows -> rows[0])
                .toArray();
        int[] classOfHolder = new int[firstRows.length];
        int[][] pools = Indices.members(Indices.pick(poolOf, firstRows));
        for (int pool = 0; pool < pools.length; pool++) {
            int[] donors = Indices.pick(pools[pool], seed.then(pool).permutation(pools[pool].length));
            for (int i = 0; i < donors.length; i++) {
                classOfHolder[pools[pool][i]] = labels.classOf()[firstRows[donors[i]]];
            }
        }
        return new Labels(labels.classes(), Indices.pick(classOfHolder, holders));
    }
}
