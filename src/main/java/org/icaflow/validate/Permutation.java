package org.icaflow.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Seed;

/** Deals labels anew among whatever they were given to: subjects, a subject's recordings, or a recording's events. */
public final class Permutation {
    private Permutation() {}

    /** Who holds a label, and among whom it is dealt; both by row. */
    private record Design(int[] holderOf, int[] poolOf) {
        int[] firstRows() {
            return Arrays.stream(Indices.members(Indices.renumbered(holderOf)))
                    .mapToInt(rows -> rows[0])
                    .toArray();
        }
    }

    public static Labels deal(Layout layout, Labels labels, Protocol protocol, Folds folds, Seed seed) {
        return shuffle(design(layout, labels, protocol, folds), labels, seed);
    }

    /** How many different deals there are. No p can stay below one over that. */
    public static double distinctDeals(Layout layout, Labels labels, Protocol protocol, Folds folds) {
        Design design = design(layout, labels, protocol, folds);
        int[] firstRows = design.firstRows();
        double deals = 1;
        for (int[] pool : Indices.members(Indices.pick(design.poolOf(), firstRows))) {
            int[] seen = new int[labels.classes().size()];
            for (int i = 0; i < pool.length; i++) {
                deals = deals * (i + 1) / ++seen[labels.classOf()[firstRows[pool[i]]]];
            }
        }
        return deals;
    }

    private static Design design(Layout layout, Labels labels, Protocol protocol, Folds folds) {
        int[] amongPeople = protocol == Protocol.SUBJECTS ? byFold(layout.subjects(), folds) : new int[layout.rows()];
        if (isConstantWithin(layout.subjects(), labels)) {
            return new Design(layout.subjects(), amongPeople);
        }
        // Those who have one class, beside others who have several, still trade it among themselves.
        Design within = withinPeople(layout, labels, protocol, folds);
        int[] holders = within.holderOf().clone();
        int[] pools = within.poolOf().clone();
        for (int[] rows : Indices.members(layout.subjects())) {
            if (isConstant(rows, labels)) {
                for (int row : rows) {
                    holders[row] = within.holderOf()[rows[0]];
                    pools[row] = layout.rows() + amongPeople[row];
                }
            }
        }
        return new Design(holders, pools);
    }

    private static Design withinPeople(Layout layout, Labels labels, Protocol protocol, Folds folds) {
        if (isConstantWithin(layout.recordings(), labels)) {
            boolean onePerson = protocol == Protocol.RECORDINGS && Indices.groupCount(layout.subjects()) == 1;
            return new Design(layout.recordings(), onePerson ? byFold(layout.recordings(), folds) : layout.subjects());
        }
        return new Design(layout.trials(), layout.recordings());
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
        return Arrays.stream(Indices.members(groupOf)).allMatch(rows -> isConstant(rows, labels));
    }

    private static boolean isConstant(int[] rows, Labels labels) {
        return Arrays.stream(rows).allMatch(row -> labels.classOf()[row] == labels.classOf()[rows[0]]);
    }

    /** Each holder of a label takes that of a random holder in its pool. */
    private static Labels shuffle(Design design, Labels labels, Seed seed) {
        int[] holders = Indices.renumbered(design.holderOf());
        int[] firstRows = design.firstRows();
        int[] classOfHolder = new int[firstRows.length];
        int[][] pools = Indices.members(Indices.pick(design.poolOf(), firstRows));
        for (int pool = 0; pool < pools.length; pool++) {
            int[] donors = Indices.pick(pools[pool], seed.then(pool).permutation(pools[pool].length));
            for (int i = 0; i < donors.length; i++) {
                classOfHolder[pools[pool][i]] = labels.classOf()[firstRows[donors[i]]];
            }
        }
        return new Labels(labels.classes(), Indices.pick(classOfHolder, holders));
    }
}
