package org.icaflow.science.select.neighbours;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.select.ColumnLists;
import org.icaflow.science.select.Judge;
import org.icaflow.science.select.SearchState.Move;
import org.icaflow.science.select.Ties;
import org.icaflow.science.select.Training;
import org.icaflow.science.select.neighbours.NeighbourScreen.Verdict;

/**
 * Greedy steps by nearest-neighbour accuracy. The answer is that of squared gaps summed in double precision in the
 * columns' order, with the earlier row winning a tie: the screen only spares that work where it cannot matter.
 */
public final class NeighbourJudge implements Judge {
    /** Columns by rows. */
    private final double[][] values;

    private final int[] classes;
    private final int[] groups;
    private final List<RowBlock> blocks;
    private final List<Minima> minima;

    public NeighbourJudge(Training training) {
        values = training.columns().toMatrix().values();
        classes = training.classes();
        groups = training.groupOfEachRow();
        blocks = RowBlock.cut(values, training.rowsByClass(), groups);
        int longest = blocks.stream().mapToInt(RowBlock::paddedSize).max().orElse(0);
        minima = blocks.stream().map(block -> Minima.of(block, longest)).toList();
    }

    @Override
    public double score(int[] columns) {
        int last = columns.length - 1;
        return bestAddition(Arrays.copyOf(columns, last), new int[] {columns[last]})
                .score();
    }

    @Override
    public Move bestAddition(int[] chosen, int[] candidates) {
        if (chosen.length == 0) {
            return bestAlone(candidates, candidates);
        }
        List<Verdict> verdicts = NeighbourScreen.additions(blocks, minima, chosen, candidates);
        return best(candidates, verdicts, column -> ColumnLists.with(chosen, column));
    }

    @Override
    public Move bestRemoval(int[] columns) {
        if (columns.length == 2) {
            return bestAlone(columns, new int[] {columns[1], columns[0]});
        }
        return best(
                columns,
                NeighbourScreen.removals(blocks, minima, columns),
                column -> ColumnLists.without(columns, column));
    }

    /** Each candidate leaves a single column. */
    private Move bestAlone(int[] candidates, int[] left) {
        LineNeighbours line = new LineNeighbours(classes, groups);
        double[] scores = Arrays.stream(left)
                .mapToDouble(column -> line.accuracy(values[column]))
                .toArray();
        int best = Ties.firstBest(scores);
        return new Move(candidates[best], scores[best]);
    }

    /** Unsure rows are worked out only for the candidates that could still win. */
    private Move best(int[] candidates, List<Verdict> verdicts, IntFunction<int[]> columnsAfter) {
        List<Integer> byPromise = IntStream.range(0, candidates.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -verdicts.get(i).hits()))
                .toList();
        int best = -1;
        int mostHits = -1;
        for (int i : byPromise) {
            Verdict verdict = verdicts.get(i);
            int needed = i < best ? mostHits : mostHits + 1;
            if (verdict.hits() + verdict.unsure().length >= needed) {
                int hits = verdict.hits() + exactHits(verdict.unsure(), columnsAfter.apply(candidates[i]));
                if (hits >= needed) {
                    best = i;
                    mostHits = hits;
                }
            }
        }
        return new Move(candidates[best], mostHits / (double) classes.length);
    }

    private int exactHits(int[] rows, int[] columns) {
        return Parallel.map(rows.length, i -> isHit(rows[i], columns) ? 1 : 0).stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    private boolean isHit(int row, int[] columns) {
        double[] distances = new double[classes.length];
        for (int column : columns) {
            addSquaredGaps(distances, values[column], values[column][row]);
        }
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < distances.length; other++) {
            if (distances[other] < least && groups[other] != groups[row]) {
                nearest = other;
                least = distances[other];
            }
        }
        return nearest >= 0 && classes[nearest] == classes[row];
    }

    private static void addSquaredGaps(double[] distances, double[] column, double own) {
        for (int other = 0; other < distances.length; other++) {
            double gap = column[other] - own;
            distances[other] += gap * gap;
        }
    }
}
