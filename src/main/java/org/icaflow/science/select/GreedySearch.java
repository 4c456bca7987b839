package org.icaflow.science.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.select.SearchState.Move;
import org.icaflow.science.select.SearchState.Subset;

/** Adds or removes one column at a time, always the one that leaves the highest criterion. */
public final class GreedySearch {
    private final Judge judge;
    private final Checkpoints<SearchState> checkpoints;
    private final List<Move> steps = new ArrayList<>();
    private final List<Subset> path = new ArrayList<>();

    private GreedySearch(Judge judge, Checkpoints<SearchState> checkpoints) {
        this.judge = judge;
        this.checkpoints = checkpoints;
        if (checkpoints.last() instanceof SearchState.Path saved) {
            steps.addAll(saved.steps());
        }
    }

    /** The sets from one column up to the size, each with its columns in the order of choice. */
    public static List<Subset> forward(Judge judge, int count, int size, Checkpoints<SearchState> checkpoints) {
        return new GreedySearch(judge, checkpoints).grow(count, size);
    }

    /** The sets from all columns down to the size. */
    static List<Subset> backward(Judge judge, int count, int size, Checkpoints<SearchState> checkpoints) {
        return new GreedySearch(judge, checkpoints).shrink(count, size);
    }

    private List<Subset> grow(int count, int size) {
        int[] chosen = {};
        int[] candidates = ColumnLists.upTo(count);
        for (int done = 0; done < size; done++) {
            if (done == steps.size()) {
                take(judge.bestAddition(chosen, candidates), size);
            }
            Move step = steps.get(done);
            chosen = ColumnLists.with(chosen, step.column());
            candidates = ColumnLists.without(candidates, step.column());
            path.add(new Subset(chosen, step.score()));
        }
        return path;
    }

    private List<Subset> shrink(int count, int size) {
        int[] columns = ColumnLists.upTo(count);
        path.add(new Subset(columns, judge.score(columns)));
        for (int done = 0; done < count - size; done++) {
            if (done == steps.size()) {
                take(judge.bestRemoval(columns), count - size);
            }
            Move step = steps.get(done);
            columns = ColumnLists.without(columns, step.column());
            path.add(new Subset(columns, step.score()));
        }
        return path;
    }

    private void take(Move step, int total) {
        steps.add(step);
        List<Move> done = List.copyOf(steps);
        checkpoints.reached(
                () -> new SearchState.Path(done),
                () -> String.format(
                        Locale.ROOT,
                        "%d of %s, criterion %.4g",
                        done.size(),
                        Words.count(total, "step"),
                        step.score()));
    }
}
