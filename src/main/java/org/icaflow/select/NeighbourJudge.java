package org.icaflow.select;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.select.SearchState.Step;

/** Greedy steps by nearest-neighbour accuracy. */
final class NeighbourJudge implements Judge {
    private final double[][] values;
    private final int[] classes;
    private final int[] groups;

    NeighbourJudge(Training training) {
        values = training.columns().toMatrix().values();
        classes = training.classes();
        groups = training.groupOfEachRow();
    }

    @Override
    public double score(int[] columns) {
        return IntStream.range(0, classes.length)
                        .parallel()
                        .filter(row -> isHit(row, columns))
                        .count()
                / (double) classes.length;
    }

    @Override
    public Step bestAddition(int[] chosen, int[] candidates) {
        return best(candidates, column -> Indices.with(chosen, column));
    }

    @Override
    public Step bestRemoval(int[] columns) {
        return best(columns, column -> Indices.without(columns, column));
    }

    private Step best(int[] candidates, IntFunction<int[]> after) {
        double[] scores = Arrays.stream(candidates)
                .mapToObj(after)
                .mapToDouble(this::score)
                .toArray();
        int best = Ties.firstBest(scores);
        return new Step(candidates[best], scores[best]);
    }

    private boolean isHit(int row, int[] columns) {
        double[] distances = new double[classes.length];
        for (int column : columns) {
            double[] all = values[column];
            double own = all[row];
            for (int other = 0; other < distances.length; other++) {
                double gap = all[other] - own;
                distances[other] += gap * gap;
            }
        }
        int nearest = -1;
        for (int other = 0; other < distances.length; other++) {
            if (groups[other] != groups[row] && (nearest < 0 || distances[other] < distances[nearest])) {
                nearest = other;
            }
        }
        return nearest >= 0 && classes[nearest] == classes[row];
    }
}
