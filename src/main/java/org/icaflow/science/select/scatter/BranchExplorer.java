package org.icaflow.science.select.scatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.select.ColumnLists;
import org.icaflow.science.select.SearchState.Branch;
import org.icaflow.science.select.SearchState.Subset;

/**
 * Explores one branch for a fixed amount of work, and hands back what it did not reach.
 *
 * <p>No subset scores more than all the chosen and free columns together. The search splits on the free column whose
 * loss would lower that bound most: first it is chosen, then discarded (after Furnival and Wilson 1974). The last two
 * columns are found by trying all pairs. Updated figures only ever rule subsets out, with room for their rounding;
 * every subset that remains is scored afresh.
 */
final class BranchExplorer {
    /** The rounding of a score, against the score and the trace of the inverse scatter. */
    private static final double ROUNDING = 1e-13;

    private static final int SPLITS = 2000;

    /** The free columns once so many have been chosen. */
    private static final class Level {
        final int[] free;
        final Triangle residual;
        final Triangle inverse;
        int count;

        Level(int capacity, int contrasts) {
            free = new int[capacity];
            residual = new Triangle(capacity, contrasts);
            inverse = new Triangle(capacity, contrasts);
        }

        void moveToEnd(int place) {
            int column = free[place];
            free[place] = free[count - 1];
            free[count - 1] = column;
            residual.moveToEnd(place);
            inverse.moveToEnd(place);
        }
    }

    private final Scatter scatter;
    private final Leaders leaders;
    private final int[] chosen;
    private final Level[] levels;
    private final List<Branch> unreached = new ArrayList<>();
    private double margin;
    private int splits;

    BranchExplorer(Scatter scatter, int size, Leaders leaders) {
        this.scatter = scatter;
        this.leaders = leaders;
        chosen = new int[size];
        levels = new Level[size];
    }

    /** Starts from a fresh factorisation, so rounding never builds up for long. */
    List<Branch> explore(Branch branch) {
        int depth = branch.chosen().length;
        System.arraycopy(branch.chosen(), 0, chosen, 0, depth);
        Factorisation factor = Factorisation.of(scatter, branch.chosen(), depth + branch.free().length);
        int[] free = independent(factor, branch.free());
        if (branch.bound() < leaders.floor() || free.length < chosen.length - depth) {
            return List.of();
        }
        Level level = level(depth, free.length);
        System.arraycopy(free, 0, level.free, 0, free.length);
        level.residual.load(factor.residual(free), 0);
        double score = factor.score();
        if (chosen.length - depth <= 2) {
            margin = margin(factor.inverse(), leaders.floor());
            finish(depth, score);
            return List.of();
        }
        int[] spare = Arrays.stream(free).filter(column -> !factor.add(column)).toArray();
        Scatter inverse = factor.inverse();
        margin = margin(inverse, factor.score());
        if (spare.length > 0) {
            // Dependent columns have no inverse, so they are split on first.
            double bound = factor.bounds() ? factor.score() + margin : Double.POSITIVE_INFINITY;
            int[] rest = ColumnLists.without(free, spare[0]);
            return List.of(
                    new Branch(branch.chosen(), rest, bound),
                    new Branch(ColumnLists.with(branch.chosen(), spare[0]), rest, bound));
        }
        level.inverse.load(inverse, inverse.count() - free.length);
        descend(depth, score, factor.score());
        return unreached;
    }

    /** A column that the chosen ones explain wastes a place, so it is in no best subset that has a rival. */
    private static int[] independent(Factorisation factor, int[] free) {
        return Arrays.stream(free)
                .filter(column -> factor.residual(new int[] {column}).within()[0][0] > Scatter.DEPENDENT)
                .toArray();
    }

    private static double margin(Scatter inverse, double score) {
        double trace = IntStream.range(0, inverse.count())
                .mapToDouble(i -> inverse.within()[i][i])
                .sum();
        return ROUNDING * (1 + trace) * score;
    }

    private Level level(int depth, int count) {
        if (levels[depth] == null || levels[depth].free.length < count) {
            levels[depth] = new Level(count, scatter.contrasts().length);
        }
        levels[depth].count = count;
        return levels[depth];
    }

    /** The score is that of the chosen columns, and the bound that of the chosen and free ones together. */
    private void descend(int depth, double score, double startingBound) {
        Level level = levels[depth];
        int wanted = chosen.length - depth;
        double bound = startingBound;
        while (level.count >= wanted) {
            int place = costliest(level, wanted, bound + margin - leaders.floor());
            if (place < 0) {
                return;
            }
            if (splits++ >= SPLITS) {
                unreached.add(new Branch(
                        Arrays.copyOf(chosen, depth), Arrays.copyOf(level.free, level.count), bound + margin));
                return;
            }
            level.moveToEnd(place);
            chooseLast(depth, score, bound);
            bound -= level.inverse.ratio(--level.count);
            if (bound + margin < leaders.floor()) {
                return;
            }
            level.inverse.eliminateLastOf(level.inverse);
            level.residual.cutLastOf(level.residual);
        }
    }

    /** The free column that would be missed most, or -1 when more are indispensable than there is room for. */
    private static int costliest(Level level, int wanted, double slack) {
        int costliest = 0;
        double highest = 0;
        int indispensable = 0;
        for (int place = 0; place < level.count; place++) {
            double loss = level.inverse.ratio(place);
            indispensable += loss > slack ? 1 : 0;
            if (loss > highest) {
                highest = loss;
                costliest = place;
            }
        }
        return slack < 0 || indispensable > wanted ? -1 : costliest;
    }

    private void chooseLast(int depth, double score, double bound) {
        Level level = levels[depth];
        int last = level.count - 1;
        chosen[depth] = level.free[last];
        Level next = level(depth + 1, last);
        System.arraycopy(level.free, 0, next.free, 0, last);
        next.residual.eliminateLastOf(level.residual);
        double nextScore = score + level.residual.ratio(last);
        if (chosen.length - depth == 3) {
            finish(depth + 1, nextScore);
        } else {
            next.inverse.cutLastOf(level.inverse);
            descend(depth + 1, nextScore, bound);
        }
    }

    /** Tries every way to choose the last one or two columns. */
    private void finish(int depth, double score) {
        Level level = levels[depth];
        for (int place = 0; place < level.count; place++) {
            chosen[depth] = level.free[place];
            if (depth + 1 == chosen.length) {
                offerChosen();
            } else {
                tryPartners(level, place, leaders.floor() - score);
            }
        }
    }

    /** A pair's gain is a ratio of determinants. Cross-multiplied, a dependent pair passes the test and is scored. */
    private void tryPartners(Level level, int place, double neededGain) {
        Triangle residual = level.residual;
        double[] covariances = residual.row(place);
        double variance = residual.variance(place);
        double squares = residual.product(place, place);
        for (int other = 0; other < place; other++) {
            double covariance = covariances[other];
            double otherVariance = residual.variance(other);
            double determinant = variance * otherVariance - covariance * covariance;
            double scaledGain = squares * otherVariance
                    + residual.product(other, other) * variance
                    - 2 * covariance * residual.product(place, other);
            if (scaledGain + margin >= neededGain * determinant) {
                chosen[chosen.length - 1] = level.free[other];
                offerChosen();
            }
        }
    }

    private void offerChosen() {
        int[] columns = ColumnLists.sorted(chosen);
        leaders.offer(new Subset(columns, scatter.score(columns)));
    }
}
