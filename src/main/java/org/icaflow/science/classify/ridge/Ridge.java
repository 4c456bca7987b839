package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.icaflow.science.classify.Estimator;
import org.icaflow.science.classify.LeftOut;
import org.icaflow.science.classify.Penalty;
import org.icaflow.science.classify.SharedScores;
import org.icaflow.science.classify.Tested;
import org.icaflow.science.classify.TrainedClassifier;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression on a class's indicator or on a number. How it does for left-out training groups follows in closed
 * form, and only the fitted vectors depend on the labels, so many permutations share nearly all the work.
 */
public final class Ridge implements Estimator {
    /** For each training row. */
    static final double[] PENALTIES = {0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

    /** Of the typical eigenvalue. The error changes little between a third of this and three times as much. */
    static final double SPECTRAL_PENALTY = 0.3;

    private static final int TARGETS_A_TASK = 2 * Panels.WIDTH;

    private final Function<Split, RidgeSystem> systems;
    private final long bytes;
    private final Penalty penalty;
    private final @Nullable SharedScores shared;

    private Ridge(Function<Split, RidgeSystem> systems, long bytes, Penalty penalty, @Nullable SharedScores shared) {
        this.systems = systems;
        this.bytes = bytes;
        this.penalty = penalty;
        this.shared = shared;
    }

    /** @param sharesScale the columns that get one scale between them; each other one is z-scored and clipped */
    public static Ridge on(Columns table, IntPredicate sharesScale, Penalty penalty) {
        // With fewer columns than about that, products of the columns cost less even though each split needs its own.
        int columns = table.count();
        if (penalty == Penalty.SPECTRAL
                && 2.5 * columns >= table.rows()
                && IntStream.range(0, columns).allMatch(sharesScale)) {
            // The table shares its products, so their memory is not counted again here.
            RowProducts products = table.products();
            return new Ridge(split -> new GramSystem(products, columns, split), 0, penalty, null);
        }
        Matrix rows = TrainedClassifier.byRow(table);
        return new Ridge(split -> RowsSystem.of(rows, split, sharesScale), rows.bytes(), penalty, null);
    }

    @Override
    public long bytes() {
        return bytes;
    }

    @Override
    public Ridge startingFrom(SharedScores scores) {
        return new Ridge(systems, bytes, penalty, scores);
    }

    @Override
    public void test(Split split, List<Target> targets, ObjIntConsumer<Tested> each) {
        int trained = split.training().length;
        int count = targets.get(0).outputs() - 1;
        List<Target> own =
                targets.stream().map(target -> target.at(split.training())).toList();
        List<Coding> codings =
                own.stream().map(target -> Coding.of(target, split.weights())).toList();
        int[] holderOf = shared == null
                ? holders(own, trained)
                : IntStream.range(0, trained).toArray();
        int[] firsts = Indices.firsts(holderOf);
        Matrix values = Matrix.of(IntStream.range(0, count * own.size())
                .mapToObj(vector ->
                        unexplained(codings.get(vector / count), vector / count, vector % count, split, firsts))
                .toArray(double[][]::new));
        // With more vectors than holders, it is quicker to fit each holder's indicator and to mix those fits.
        boolean mixes = firsts.length < values.rows();
        Matrix vectors = (mixes ? Matrix.identity(firsts.length) : values.transpose()).rowsAt(holderOf);
        RidgeSystem system = systems.apply(split);
        double[] amounts = penalty == Penalty.SPECTRAL
                ? new double[] {SPECTRAL_PENALTY * system.typicalEigenvalue()}
                : Vectors.scaled(PENALTIES, trained);
        Tested[] best = new Tested[own.size()];
        for (double amount : amounts) {
            Matrix fits = system.fit(amount, vectors, split.groups());
            Panels ofHolders = mixes ? Panels.of(fits) : null;
            Parallel.forEach((best.length + TARGETS_A_TASK - 1) / TARGETS_A_TASK, task -> {
                int from = task * TARGETS_A_TASK;
                int[] some = IntStream.range(count * from, count * Math.min(best.length, from + TARGETS_A_TASK))
                        .toArray();
                double[][] fitted = ofHolders != null
                        ? Panels.of(values.rowsAt(some)).dots(ofHolders).values()
                        : Arrays.stream(some).mapToObj(fits::column).toArray(double[][]::new);
                for (int first = 0; first < some.length; first += count) {
                    int index = from + first / count;
                    double[][] outputs = codings.get(index)
                            .outputs(explained(Arrays.copyOfRange(fitted, first, first + count), index, split));
                    best[index] = better(best[index], outputs, own.get(index), split, index == 0);
                }
            });
        }
        Parallel.forEach(best.length, index -> each.accept(best[index], index));
    }

    private double[] unexplained(Coding coding, int target, int vector, Split split, int[] places) {
        double[] start = shared == null ? null : shared.of(target)[vector];
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = coding.value(vector, places[i]) - (start == null ? 0 : start[split.training()[places[i]]]);
        }
        return values;
    }

    private double[][] explained(double[][] fitted, int target, Split split) {
        if (shared != null) {
            int[] rows = IntStream.concat(Arrays.stream(split.training()), Arrays.stream(split.test()))
                    .toArray();
            for (int vector = 0; vector < fitted.length; vector++) {
                Vectors.addScaled(fitted[vector], 1, Indices.pick(shared.of(target)[vector], rows));
            }
        }
        return fitted;
    }

    /** The smaller penalty wins a tie. */
    private Tested better(@Nullable Tested best, double[][] outputs, Target target, Split split, boolean keepsScores) {
        int trained = split.training().length;
        LeftOut leftOut = LeftOut.of(range(outputs, 0, trained), target, split.weights(), penalty == Penalty.SPECTRAL)
                .withPower(penalty.power());
        if (best != null && Objects.requireNonNull(best.leftOut()).merit() >= leftOut.merit()) {
            return best;
        }
        return new Tested(
                leftOut.scaled(range(outputs, trained, outputs[0].length)),
                keepsScores ? leftOut : leftOut.withoutScores(),
                0,
                List.of());
    }

    private static double[][] range(double[][] rows, int from, int to) {
        double[][] parts = new double[rows.length][];
        Arrays.setAll(parts, row -> Arrays.copyOfRange(rows[row], from, to));
        return parts;
    }

    /** Numbers neighbouring rows alike that agree under every target, as those of one recording may. */
    private static int[] holders(List<Target> targets, int rows) {
        int[] holderOf = new int[rows];
        for (Target target : targets) {
            for (int row = 1; row < rows; row++) {
                holderOf[row] |= target.isSame(row, row - 1) ? 0 : 1;
            }
        }
        Arrays.parallelPrefix(holderOf, Integer::sum);
        return holderOf;
    }

    /** Each group's target is coded by itself, so no group's result depends on its own labels. */
    @Override
    public double[][][] ofOtherGroups(Split all, List<Target> targets) {
        int count = targets.get(0).outputs() - 1;
        Matrix vectors = Matrix.zeros(all.training().length, count * targets.size());
        for (int[] rows : Indices.members(all.groups())) {
            double[] weights = Indices.pick(all.weights(), rows);
            Vectors.scale(weights, rows.length / Vectors.sum(weights));
            for (int index = 0; index < targets.size(); index++) {
                Coding coding = Coding.of(targets.get(index).at(rows), weights);
                for (int cell = 0; cell < rows.length * count; cell++) {
                    vectors.set(
                            rows[cell / count], index * count + cell % count, coding.value(cell % count, cell / count));
                }
            }
        }
        // A group's own labels drop out by cancelling, of which single precision would leave a trace.
        RidgeSystem system = systems.apply(all).precise();
        double[][] fitted = system.fit(SPECTRAL_PENALTY * system.typicalEigenvalue(), vectors, all.groups())
                .transpose()
                .values();
        return IntStream.range(0, targets.size())
                .mapToObj(index -> Arrays.copyOfRange(fitted, index * count, (index + 1) * count))
                .toArray(double[][][]::new);
    }
}
