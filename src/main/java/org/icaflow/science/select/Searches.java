package org.icaflow.science.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.select.SearchState.Subset;
import org.icaflow.science.select.neighbours.NeighbourJudge;
import org.icaflow.science.select.scatter.BranchAndBound;
import org.icaflow.science.select.scatter.InterIntraJudge;
import org.icaflow.science.select.scatter.Scatter;

/** Chooses among candidate columns. Ties go to the earlier column, so the candidates come in the table's order. */
public final class Searches {
    private Searches() {}

    public static Selected run(Training candidates, Selection selection, Checkpoints<SearchState> checkpoints) {
        int count = candidates.columns().count();
        if (selection.search() == Search.NONE || count == 0) {
            return new Selected(ColumnLists.upTo(count), Double.NaN, new int[0], new double[0], List.of());
        }
        List<Subset> path = path(candidates, selection, checkpoints);
        Subset kept = selection.size().isBest() ? smallestBest(path) : path.get(path.size() - 1);
        return new Selected(
                kept.columns(),
                kept.score(),
                path.stream().mapToInt(subset -> subset.columns().length).toArray(),
                path.stream().mapToDouble(Subset::score).toArray(),
                warnings(selection, count));
    }

    private static List<Subset> path(Training candidates, Selection selection, Checkpoints<SearchState> checkpoints) {
        int count = candidates.columns().count();
        Integer asked = selection.size().count();
        int size = asked == null ? count : Math.min(asked, count);
        if (selection.search() == Search.BRANCH_AND_BOUND) {
            return List.of(BranchAndBound.best(Scatter.of(candidates), size, checkpoints));
        }
        Judge judge = switch (selection.criterion()) {
            case INTER_INTRA -> new InterIntraJudge(Scatter.of(candidates));
            case NEAREST_NEIGHBOUR -> new NeighbourJudge(candidates);
        };
        return selection.search() == Search.FORWARD
                ? GreedySearch.forward(judge, count, size, checkpoints)
                : GreedySearch.backward(judge, count, asked == null ? 1 : size, checkpoints);
    }

    private static Subset smallestBest(List<Subset> path) {
        List<Subset> bySize = path.stream()
                .sorted(Comparator.comparingInt(subset -> subset.columns().length))
                .toList();
        return bySize.get(
                Ties.firstBest(bySize.stream().mapToDouble(Subset::score).toArray()));
    }

    private static List<String> warnings(Selection selection, int count) {
        List<String> warnings = new ArrayList<>();
        Integer asked = selection.size().count();
        if (asked != null && asked > count) {
            warnings.add("select: size is " + asked + ", but the search had only " + Words.count(count, "feature")
                    + " to choose from, and kept all. Lower the size, or raise preselect.keep.");
        }
        if (asked == null && selection.criterion() == Criterion.INTER_INTRA) {
            warnings.add(
                    "select: inter-intra never falls when a feature is added, so size best keeps every feature that"
                            + " adds anything. Give a number, or use nearest-neighbour.");
        }
        return List.copyOf(warnings);
    }
}
