package org.icaflow.validate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Seed;

/**
 * In which fold each row is tested.
 *
 * @param foldOf from 0, or {@link #NEVER} for a row that is only trained on
 * @param innerFoldOf for each fold, the folds within its training rows; empty unless validation is nested
 */
public record Folds(int count, int[] foldOf, int[][] innerFoldOf) {
    public static final int NEVER = -1;
    public static final int INNER_COUNT = 3;

    /** Stands for no inner fold. */
    public static final int OUTER = -1;

    /** Deals whole groups round the folds, those with the same classes one after another, so that classes balance. */
    public static Folds dealt(int[] groupOf, Labels labels, int count, Seed seed) {
        return new Folds(count, deal(groupOf, labels, row -> true, count, seed), new int[0][]);
    }

    public static Folds named(int[] groupOf, int[] foldOfGroup) {
        return new Folds(Indices.groupCount(foldOfGroup), Indices.pick(foldOfGroup, groupOf), new int[0][]);
    }

    public Folds nested(int[] groupOf, Labels labels, Seed seed) {
        int[][] inner = new int[count][];
        Arrays.setAll(inner, fold -> deal(groupOf, labels, row -> foldOf[row] != fold, INNER_COUNT, seed.then(fold)));
        return new Folds(count, foldOf, inner);
    }

    private static int[] deal(int[] groupOf, Labels labels, IntPredicate included, int count, Seed seed) {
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
}
