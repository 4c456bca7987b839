package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.icaflow.science.classify.LeftOutCorrelation;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Tridiagonal;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Ridge classifiers on one set of training rows. Each is a least-squares fit whose penalty and thresholds come from
 * leaving out each group in turn. Only the targets depend on the labels, so many labellings share nearly all the work.
 */
public final class Ridge {
    /** So many labellings have their left-out scores in memory at once. */
    private static final int LABELLINGS_AT_ONCE = 10 * Panels.WIDTH;

    /** @param scores rows by classes, as {@link LeftOutCorrelation#scaled} gives them */
    public record Tested(double correlation, Matrix scores) {}

    /** @param leftOut classes by training rows, unscaled; kept for a single labelling only */
    private record Tuned(int penalty, LeftOutCorrelation worth, double[][] leftOut) {}

    private final double[] weights;
    private final double[] roots;
    private final int classCount;
    private final RidgeScaling scaling;
    private final RidgeDesign design;

    /**
     * @param rows rows by columns, which it takes for its own use
     * @param weights of the rows, with a mean of 1
     * @param sharesScale the columns that get one scale between them; each other one is z-scored and clipped
     */
    public Ridge(Matrix rows, double[] weights, int[] groups, int classCount, IntPredicate sharesScale) {
        this.weights = weights;
        this.classCount = Math.max(2, classCount);
        roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        scaling = RidgeScaling.of(rows, weights, sharesScale);
        double[][] weighted = rows.values();
        for (int row = 0; row < weighted.length; row++) {
            weighted[row] = scaling.of(weighted[row]);
            Vectors.scale(weighted[row], roots[row]);
        }
        design = new RidgeDesign(Matrix.of(weighted), groups);
    }

    public RidgeModel fit(int[] classes) {
        Targets targets = new Targets(classes, classCount, weights);
        Matrix values = values(List.of(targets));
        Matrix projected = design.project(values);
        Tuned best = null;
        for (int penalty = 0; penalty < RidgeDesign.PENALTIES.length; penalty++) {
            double[][] leftOut = targets.byClass(unweighted(design.leftOut(penalty, values, projected))::row);
            best = better(best, new Tuned(penalty, LeftOutCorrelation.of(leftOut, classes, weights), leftOut));
        }
        Tuned tuned = Objects.requireNonNull(best);
        Tridiagonal.Shifted shifted = design.penalised(tuned.penalty);
        double[][] leftOut = Arrays.stream(Matrix.of(tuned.leftOut).transpose().values())
                .map(tuned.worth::scaled)
                .toArray(double[][]::new);
        return new RidgeModel(
                scaling,
                targets.byClass(target -> design.weights(shifted.solve(projected.row(target)))),
                tuned.worth,
                RidgeDesign.PENALTIES[tuned.penalty],
                leftOut);
    }

    /** What {@link #fit} would give the test rows under each labelling. */
    public void test(List<int[]> labellings, Matrix testRows, ObjIntConsumer<Tested> each) {
        Panels tests = Panels.of(design.inBasis(
                Matrix.of(Arrays.stream(testRows.values()).map(scaling::of).toArray(double[][]::new))));
        List<Targets> all = labellings.stream()
                .map(classes -> new Targets(classes, classCount, weights))
                .toList();
        int[] holderOf = holders(labellings);
        int[] firstRows = Indices.firsts(holderOf);
        // Where labels go with whole recordings, every target is a sum of their few indicators.
        boolean byHolders = firstRows.length < Math.min(all.size(), 2 * LABELLINGS_AT_ONCE) * (classCount - 1);
        int atOnce = byHolders ? all.size() : LABELLINGS_AT_ONCE;
        for (int first = 0; first < all.size(); first += atOnce) {
            List<Targets> some = all.subList(first, Math.min(all.size(), first + atOnce));
            Matrix fitted = byHolders ? indicators(holderOf, firstRows.length) : values(some);
            Matrix projected = design.project(fitted);
            Mixing mixing = byHolders
                    ? matrix -> mixed(Panels.ofColumns(matrix), some, firstRows)
                    : matrix -> (from, to) -> rowsOf(matrix, from, to);
            Tuned[] tuned = tune(some, fitted, projected, mixing);
            Matrix projections = mixing.of(projected).targetsOf(0, some.size());
            double[][] coefficients = new double[projections.rows()][];
            List<Tridiagonal.Shifted> shifted = IntStream.range(0, RidgeDesign.PENALTIES.length)
                    .mapToObj(design::penalised)
                    .toList();
            Arrays.setAll(
                    coefficients,
                    target -> shifted.get(tuned[target / (classCount - 1)].penalty)
                            .solve(projections.row(target)));
            Matrix scores = Panels.of(Matrix.of(coefficients)).dots(tests);
            for (int i = 0; i < tuned.length; i++) {
                LeftOutCorrelation worth = tuned[i].worth;
                double[][] byRow =
                        Matrix.of(byClass(some.get(i), scores, i)).transpose().values();
                Arrays.setAll(byRow, row -> worth.scaled(byRow[row]));
                each.accept(new Tested(worth.correlation(), new Matrix(byRow.length, classCount, byRow)), first + i);
            }
        }
    }

    /** Gives, for a range of labellings, the rows of a matrix that belong to their targets. */
    private interface ByTarget {
        Matrix targetsOf(int from, int to);
    }

    /** From a matrix with a row for each thing that was fitted. */
    private interface Mixing {
        ByTarget of(Matrix byFitted);
    }

    private Tuned[] tune(List<Targets> all, Matrix fitted, Matrix projected, Mixing mixing) {
        Tuned[] best = new Tuned[all.size()];
        int step = 2 * Panels.WIDTH;
        for (int index = 0; index < RidgeDesign.PENALTIES.length; index++) {
            int penalty = index;
            ByTarget leftOut = mixing.of(unweighted(design.leftOut(penalty, fitted, projected)));
            Parallel.forEach((all.size() + step - 1) / step, chunk -> {
                int from = chunk * step;
                int to = Math.min(all.size(), from + step);
                Matrix scores = leftOut.targetsOf(from, to);
                for (int i = from; i < to; i++) {
                    Targets targets = all.get(i);
                    best[i] = better(
                            best[i],
                            new Tuned(
                                    penalty,
                                    LeftOutCorrelation.of(
                                            byClass(targets, scores, i - from), targets.classes(), weights),
                                    new double[0][]));
                }
            });
        }
        return best;
    }

    /** The smaller penalty wins a tie. */
    private static Tuned better(@Nullable Tuned best, Tuned other) {
        return best == null || other.worth.correlation() > best.worth.correlation() ? other : best;
    }

    private double[][] byClass(Targets targets, Matrix byTarget, int labelling) {
        return targets.byClass(target -> byTarget.row(labelling * (classCount - 1) + target));
    }

    private Matrix rowsOf(Matrix byTarget, int from, int to) {
        return Matrix.of(Arrays.copyOfRange(byTarget.values(), from * (classCount - 1), to * (classCount - 1)));
    }

    private ByTarget mixed(Panels byHolder, List<Targets> all, int[] firstRows) {
        return (from, to) ->
                Panels.of(valuesAt(all.subList(from, to), firstRows)).dots(byHolder);
    }

    /** Targets by rows, weighted as the rows are. */
    private Matrix values(List<Targets> all) {
        Matrix values = valuesAt(all, IntStream.range(0, roots.length).toArray());
        for (double[] target : values.values()) {
            Arrays.setAll(target, row -> target[row] * roots[row]);
        }
        return values;
    }

    private Matrix valuesAt(List<Targets> all, int[] rows) {
        Matrix values = Matrix.zeros(all.size() * (classCount - 1), rows.length);
        for (int target = 0; target < values.rows(); target++) {
            Targets own = all.get(target / (classCount - 1));
            for (int i = 0; i < rows.length; i++) {
                values.set(target, i, own.value(target % (classCount - 1), rows[i]));
            }
        }
        return values;
    }

    private Matrix indicators(int[] holderOf, int holders) {
        Matrix indicators = Matrix.zeros(holders, holderOf.length);
        for (int row = 0; row < holderOf.length; row++) {
            indicators.set(holderOf[row], row, roots[row]);
        }
        return indicators;
    }

    private Matrix unweighted(Matrix byRow) {
        for (double[] values : byRow.values()) {
            for (int row = 0; row < values.length; row++) {
                values[row] /= roots[row];
            }
        }
        return byRow;
    }

    /** Numbers the rows alike that have the same class in every labelling. */
    private int[] holders(List<int[]> labellings) {
        int[] holderOf = new int[roots.length];
        int[] numbers = new int[roots.length * classCount];
        for (int[] classes : labellings) {
            Arrays.fill(numbers, 0);
            int count = 0;
            for (int row = 0; row < holderOf.length; row++) {
                int pair = holderOf[row] * classCount + classes[row];
                numbers[pair] = numbers[pair] == 0 ? ++count : numbers[pair];
                holderOf[row] = numbers[pair] - 1;
            }
        }
        return holderOf;
    }
}
