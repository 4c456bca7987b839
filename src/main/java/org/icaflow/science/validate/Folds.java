package org.icaflow.science.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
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
 * @param roles null unless some rows serve on one side only, as in a transfer, or on neither
 * @param open whether a permutation may move labels between folds, as they ignore labels or are made again for it
 * @param matchOf by row, a number that the rows share which agree in every categorical covariate; null without any
 */
@StoredAs("Folds")
public record Folds(
        int count,
        int[] foldOf,
        int[][] innerFoldOf,
        int @Nullable [] modelOf,
        @Nullable Roles roles,
        @Nullable Boolean open,
        int @Nullable [] matchOf) {
    public static final int NEVER = -1;
    public static final int INNER_COUNT = 3;

    /** Stands for no inner fold. */
    public static final int OUTER = -1;

    /** The rows that no model learns from, and those that none is tested on, each in rising order. */
    @StoredAs("Roles")
    public record Roles(int[] untrained, int[] untested) {
        /** Null if every row serves on both sides. */
        public static @Nullable Roles of(List<Side> byRow) {
            return byRow.stream().allMatch(Side.BOTH::equals)
                    ? null
                    : new Roles(
                            Indices.where(byRow.size(), row -> !byRow.get(row).isTrained()),
                            Indices.where(byRow.size(), row -> !byRow.get(row).isTested()));
        }
    }

    public Folds(int count, int[] foldOf, int[][] innerFoldOf) {
        this(count, foldOf, innerFoldOf, null, null, null, null);
    }

    public Folds with(@Nullable Roles given, boolean isOpen) {
        return new Folds(count, foldOf, innerFoldOf, modelOf, given, isOpen, matchOf);
    }

    public Folds matching(int @Nullable [] matches) {
        return new Folds(count, foldOf, innerFoldOf, modelOf, roles, open, matches);
    }

    /** Assigns whole groups to the folds in turn, those with the same classes one after another, so that classes balance. */
    public static Folds stratified(int[] groupOf, Labels labels, int count, Seed seed) {
        return stratified(groupOf, labels, row -> true, count, seed);
    }

    /** By the tested rows alone. A group that has none is trained on in every fold. */
    static Folds stratified(int[] groupOf, Labels labels, IntPredicate isTested, int count, Seed seed) {
        return new Folds(count, assign(groupOf, labels, isTested, count, seed), new int[0][]);
    }

    public static Folds named(int[] groupOf, int[] foldOfGroup) {
        return new Folds(Indices.groupCount(foldOfGroup), Indices.pick(foldOfGroup, groupOf), new int[0][]);
    }

    public Folds nested(int[] groupOf, Labels labels, Seed seed) {
        int[][] inner = new int[count][];
        Arrays.setAll(
                inner,
                fold -> assign(
                        groupOf, labels, row -> foldOf[row] != fold && isTrained(row), INNER_COUNT, seed.then(fold)));
        return new Folds(count, foldOf, inner, modelOf, roles, open, matchOf);
    }

    private static int[] assign(int[] groupOf, Labels labels, IntPredicate included, int count, Seed seed) {
        int[][] rowsOf = Arrays.stream(Indices.members(groupOf))
                .map(rows -> Arrays.stream(rows).filter(included).toArray())
                .toArray(int[][]::new);
        String[] signatures = Arrays.stream(rowsOf).map(labels::signature).toArray(String[]::new);
        int[] order = IntStream.of(seed.permutation(rowsOf.length))
                .filter(group -> rowsOf[group].length > 0)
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

    /** An inner fold tests rows that the fold around it trains on. */
    public int[] testRows(int fold, int inner) {
        return Indices.where(
                foldOf.length,
                row -> inner == OUTER
                        ? foldOf[row] == fold && isTested(row)
                        : innerFoldOf[fold][row] == inner && isTrained(row));
    }

    /** None shares a sample with a row of the fold. */
    public int[] trainingRows(RowOrigins layout, int fold, int inner) {
        int[] held = Indices.where(foldOf.length, row -> foldOf[row] == fold);
        int[] own = modelRows(fold);
        // Only blocks of one recording can share samples with the rows that they are trained on.
        IntPredicate overlaps = row -> own != null
                && layout.seconds() != null
                && Arrays.stream(held).anyMatch(tested -> layout.shareSamples(row, tested));
        return (own == null ? IntStream.range(0, foldOf.length) : Arrays.stream(own))
                .filter(row -> foldOf[row] != fold && (inner == OUTER || innerFoldOf[fold][row] != inner))
                .filter(row -> isTrained(row) && !overlaps.test(row))
                .toArray();
    }

    /** The only rows that a fold trains or tests on; null for all. */
    public int @Nullable [] modelRows(int fold) {
        int[] owners = modelOf;
        int[] held = Indices.where(foldOf.length, row -> foldOf[row] == fold);
        return owners == null || held.length == 0
                ? null
                : Indices.where(owners.length, row -> owners[row] == owners[held[0]]);
    }

    public boolean isTrained(int row) {
        return roles == null || Arrays.binarySearch(roles.untrained, row) < 0;
    }

    public boolean isTested(int row) {
        return foldOf[row] != NEVER && (roles == null || Arrays.binarySearch(roles.untested, row) < 0);
    }

    /** By row, a number that the rows with the same role share. No label moves between them. */
    int[] sides() {
        return IntStream.range(0, foldOf.length)
                .map(row -> (isTrained(row) ? 0 : 1) + (roles == null || isTested(row) ? 0 : 2))
                .toArray();
    }

    /**
     * By row, pools that keep a permutation inside the folds. Folds of one holder each leave nothing to exchange, so they make one pool. */
    public int[] pools(int[] holderOf) {
        long tested = IntStream.range(0, holderOf.length)
                .filter(row -> foldOf[row] != NEVER)
                .map(row -> holderOf[row])
                .distinct()
                .count();
        return tested <= count || Boolean.TRUE.equals(open) ? new int[holderOf.length] : Indices.renumbered(foldOf);
    }

    /**
     * The same folds and tests, with a random share of the people left to learn from. Those with the same classes are
     * thinned alike and evenly over the folds, and two of them always stay, so that every fold can learn every class.
     */
    public Folds thinned(int[] subjects, Labels labels, double share, Seed seed) {
        int[][] rowsOf = Indices.members(subjects);
        Map<String, List<Integer>> alike = new TreeMap<>();
        Map<String, Integer> seen = new HashMap<>();
        int[] turnOf = new int[rowsOf.length];
        for (int person : seed.permutation(rowsOf.length)) {
            int[] trained =
                    Arrays.stream(rowsOf[person]).filter(this::isTrained).toArray();
            if (trained.length > 0) {
                String classes = labels.signature(trained);
                alike.computeIfAbsent(classes, first -> new ArrayList<>()).add(person);
                turnOf[person] = seen.merge(classes + foldOf[trained[0]], 1, Integer::sum);
            }
        }
        Set<Integer> kept = alike.values().stream()
                .flatMap(people -> people.stream()
                        .sorted(Comparator.comparingInt(person -> turnOf[person]))
                        .limit(Math.max(2, Math.round(share * people.size()))))
                .collect(Collectors.toSet());
        int[] untrained = Indices.where(subjects.length, row -> !isTrained(row) || !kept.contains(subjects[row]));
        return new Folds(
                count,
                foldOf,
                innerFoldOf,
                modelOf,
                new Roles(untrained, roles == null ? new int[0] : roles.untested),
                open,
                matchOf);
    }
}
