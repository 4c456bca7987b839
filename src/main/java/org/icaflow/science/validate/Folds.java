package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.jspecify.annotations.Nullable;

/**
 * In which fold each row is tested.
 *
 * @param foldOf from 0, or {@link #NEVER} for a row that is only trained on
 * @param innerFoldOf for each fold, the folds within its training rows; empty unless validation is nested
 * @param modelOf by row, whose model it belongs to, where a fold trains only on the rows of its own; else null
 */
@StoredAs("Folds")
public record Folds(int count, int[] foldOf, int[][] innerFoldOf, int @Nullable [] modelOf) {
    public static final int NEVER = -1;
    public static final int INNER_COUNT = 3;

    /** Stands for no inner fold. */
    public static final int OUTER = -1;

    public Folds(int count, int[] foldOf, int[][] innerFoldOf) {
        this(count, foldOf, innerFoldOf, null);
    }

    /** Assigns whole groups to the folds in turn, those with the same classes one after another, so that classes balance. */
    public static Folds stratified(int[] groupOf, Labels labels, int count, Seed seed) {
        return new Folds(count, assign(groupOf, labels, row -> true, count, seed), new int[0][]);
    }

    public static Folds named(int[] groupOf, int[] foldOfGroup) {
        return new Folds(Indices.groupCount(foldOfGroup), Indices.pick(foldOfGroup, groupOf), new int[0][]);
    }

    public Folds nested(int[] groupOf, Labels labels, Seed seed) {
        int[][] inner = new int[count][];
        Arrays.setAll(inner, fold -> assign(groupOf, labels, row -> foldOf[row] != fold, INNER_COUNT, seed.then(fold)));
        return new Folds(count, foldOf, inner);
    }

    private static int[] assign(int[] groupOf, Labels labels, IntPredicate included, int count, Seed seed) {
        int[][] rowsOf = Indices.members(groupOf);
        String[] signatures = Arrays.stream(rowsOf).map(labels::signature).toArray(String[]::new);
        int[] order = IntStream.of(seed.permutation(rowsOf.length))
                .filter(group -> rowsOf[group].length > 0 && included.test(rowsOf[group][0]))
                .boxed()
                .sorted(Comparator.comparing(group -> signatures[group]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] foldOfGroup = new int[rowsOf.length];
        Arrays.fill(foldOfGroup, NEVER);
        for (int turn = 0; turn < order.length; turn++) {
            foldOfGroup[order[turn]] = turn % count;
        }
        return Indices.pick(foldOfGroup, groupOf);
    }

    public int[] testRows(int fold, int inner) {
        return Indices.where(
                foldOf.length, row -> inner == OUTER ? foldOf[row] == fold : innerFoldOf[fold][row] == inner);
    }

    /** The test rows, and for an inner fold those of the fold around it too. */
    public int[] heldOutRows(int fold, int inner) {
        return Indices.where(
                foldOf.length, row -> foldOf[row] == fold || (inner != OUTER && innerFoldOf[fold][row] == inner));
    }

    /** By row, pools that keep a permutation inside the folds. Folds of one holder each leave nothing to exchange, so they make one pool. */
    public int[] pools(int[] holderOf) {
        long tested = IntStream.range(0, holderOf.length)
                .filter(row -> foldOf[row] != NEVER)
                .map(row -> holderOf[row])
                .distinct()
                .count();
        return tested <= count ? new int[holderOf.length] : Indices.renumbered(foldOf);
    }
}
