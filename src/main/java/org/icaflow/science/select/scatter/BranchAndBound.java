package org.icaflow.science.select.scatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Numerals;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.select.ColumnLists;
import org.icaflow.science.select.GreedySearch;
import org.icaflow.science.select.SearchState;
import org.icaflow.science.select.SearchState.Branch;
import org.icaflow.science.select.SearchState.Subset;
import org.icaflow.science.select.Ties;

/**
 * Finds the subset of a given size with the highest inter-intra criterion, and of those that tie, the earliest. Open
 * branches are explored side by side in short rounds, between which the search can be saved.
 */
public final class BranchAndBound {
    private static final int BRANCHES_PER_ROUND = 64;
    /** Up to so many open branches, the most promising go first; beyond, the newest, which keeps the list short. */
    private static final int FEW_BRANCHES = 1024;

    private final Scatter scatter;
    private final int size;
    private final List<Branch> open;
    private final Leaders leaders;

    private BranchAndBound(Scatter scatter, int size, SearchState.Tree tree) {
        this.scatter = scatter;
        this.size = size;
        open = new ArrayList<>(tree.open());
        leaders = new Leaders(tree.leaders());
    }

    public static Subset best(Scatter scatter, int size, Checkpoints<SearchState> checkpoints) {
        SearchState.Tree tree = checkpoints.last() instanceof SearchState.Tree saved ? saved : root(scatter, size);
        BranchAndBound search = new BranchAndBound(scatter, size, tree);
        while (!search.open.isEmpty()) {
            search.round();
            checkpoints.reached(
                    () -> new SearchState.Tree(List.copyOf(search.open), search.leaders.subsets()), search::progress);
        }
        return search.leaders.winner();
    }

    /** A good first subset prunes from the start. If it scores as all columns together do, nothing is left to find. */
    private static SearchState.Tree root(Scatter scatter, int size) {
        List<Subset> greedy =
                GreedySearch.forward(new InterIntraJudge(scatter), scatter.count(), size, Checkpoints.none());
        Leaders first =
                improvedBySwaps(scatter, ColumnLists.sorted(greedy.get(size - 1).columns()));
        Factorisation all = Factorisation.of(scatter, ColumnLists.upTo(scatter.count()), scatter.count());
        boolean unbeatable = all.bounds() && first.winner().score() >= Ties.floor(all.score());
        Branch everything = new Branch(new int[0], withoutCopies(scatter), Double.POSITIVE_INFINITY);
        return new SearchState.Tree(unbeatable ? List.of() : List.of(everything), first.subsets());
    }

    /** Exchanges one column at a time, for a higher score or an earlier subset with the same. */
    private static Leaders improvedBySwaps(Scatter scatter, int[] start) {
        Leaders leaders = new Leaders(List.of(new Subset(start, scatter.score(start))));
        int[] current = {};
        while (!Arrays.equals(current, leaders.winner().columns())) {
            current = leaders.winner().columns();
            for (int added = 0; added < scatter.count(); added++) {
                for (int place = 0; place < current.length && Arrays.binarySearch(current, added) < 0; place++) {
                    int[] columns = current.clone();
                    columns[place] = added;
                    Arrays.sort(columns);
                    leaders.offer(new Subset(columns, scatter.score(columns)));
                }
            }
        }
        return leaders;
    }

    /** A multiple of an earlier column could at best tie with it. */
    private static int[] withoutCopies(Scatter scatter) {
        return IntStream.range(0, scatter.count())
                .filter(column -> IntStream.range(0, column).noneMatch(earlier -> isCopy(scatter, earlier, column)))
                .toArray();
    }

    private static boolean isCopy(Scatter scatter, int earlier, int column) {
        if (Math.abs(scatter.within()[earlier][column]) < 1 - Scatter.DEPENDENT) {
            return false;
        }
        return Factorisation.of(scatter, new int[] {earlier, column}, 2).rank() == 1
                && Arrays.stream(scatter.contrasts()).allMatch(contrast -> {
                    double copied = scatter.within()[earlier][column] * contrast[earlier];
                    return Math.abs(contrast[column] - copied) <= Scatter.DEPENDENT * Math.abs(copied);
                });
    }

    private void round() {
        record Outcome(List<Branch> unreached, List<Subset> leaders) {}
        if (open.size() <= FEW_BRANCHES) {
            open.sort(Comparator.comparingDouble(Branch::bound));
        }
        List<Branch> last = open.subList(Math.max(0, open.size() - BRANCHES_PER_ROUND), open.size());
        List<Branch> taken = List.copyOf(last);
        last.clear();
        List<Subset> known = leaders.subsets();
        List<Outcome> outcomes = Parallel.map(taken.size(), i -> {
            Leaders found = new Leaders(known);
            List<Branch> unreached = new BranchExplorer(scatter, size, found).explore(taken.get(i));
            return new Outcome(unreached, found.subsets());
        });
        for (Outcome outcome : outcomes) {
            open.addAll(outcome.unreached);
            outcome.leaders.forEach(leaders::offer);
        }
    }

    private String progress() {
        double best = leaders.winner().score();
        double bound = open.stream().mapToDouble(Branch::bound).reduce(best, Math::max);
        double left = open.stream()
                .mapToDouble(branch -> subsets(branch.free().length, size - branch.chosen().length))
                .sum();
        return String.format(
                Locale.ROOT,
                "%s of the subsets settled, best %.5g, %s",
                Numerals.percent(1 - left / subsets(scatter.count(), size)),
                best,
                Double.isFinite(bound) ? String.format(Locale.ROOT, "none above %.5g", bound) : "no bound yet");
    }

    private static double subsets(int count, int size) {
        double ways = 1;
        for (int i = 0; i < size; i++) {
            ways *= Math.max(0, count - i) / (i + 1.0);
        }
        return ways;
    }
}
