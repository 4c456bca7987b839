package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations from the rows themselves, in the smaller of AA' and A'A.
 *
 * @param rows A, where the products are A'A; else null
 * @param tested the scaled test rows, or where the products are AA' their products with A
 */
record RowsSystem(Matrix products, @Nullable Matrix rows, Matrix tested, double[] roots) implements RidgeSystem {
    static RowsSystem of(Matrix table, Split split, IntPredicate sharesScale) {
        double[] roots = RidgeSystem.roots(split);
        Matrix training = table.rowsAt(split.training());
        RidgeScaling scaling = RidgeScaling.of(training, split.weights(), sharesScale);
        double[][] scaled = new double[roots.length][];
        Arrays.setAll(scaled, row -> scaling.of(training.row(row), roots[row]));
        Matrix rows = Matrix.of(scaled);
        double[][] tested = Arrays.stream(split.test())
                .mapToObj(row -> scaling.of(table.row(row), 1))
                .toArray(double[][]::new);
        Matrix tests = new Matrix(tested.length, rows.columns(), tested);
        return rows.columns() < rows.rows()
                ? new RowsSystem(Panels.gramOfColumns(rows), rows, tests, roots)
                : new RowsSystem(Panels.of(rows).gram(), null, tests.timesTransposed(rows), roots);
    }

    @Override
    public double typicalEigenvalue() {
        int size = products.rows() - (rows == null ? 0 : 1);
        double squares = 0;
        double trace = 0;
        double[] row = new double[size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(products.row(i), 0, row, 0, size);
            if (rows == null) {
                Vectors.addScaled(row, -INTERCEPT * INTERCEPT * roots[i], roots);
            }
            squares += Vectors.dot(row, row);
            trace += row[i];
        }
        return RidgeSystem.typicalEigenvalue(squares, trace);
    }

    @Override
    public Solution solve(double penalty, Matrix weighted, int[][] groups) {
        Matrix inverse =
                RidgeSystem.factor(products.copy().addToDiagonal(penalty)).inverseFactor();
        Matrix basis = rows == null ? inverse : Panels.of(rows).dotsWithColumns(inverse, true);
        Matrix projected = Panels.ofColumns(weighted).dotsWithColumns(basis);
        Matrix smoothed = basis.timesTransposed(projected);
        Matrix tests = tested.times(rows == null ? smoothed : inverse.timesTransposed(projected));
        Matrix residuals = rows == null ? smoothed : weighted.plus(-1, smoothed);
        Parallel.forEach(
                groups.length, group -> leaveOut(basis.rowsAt(groups[group]), residuals.rowsAt(groups[group])));
        return new Solution(residuals, tests);
    }

    /** Turns a group's residuals, rows by vectors, into those of a fit without it. */
    private void leaveOut(Matrix own, Matrix residuals) {
        if (rows == null || own.rows() <= own.columns()) {
            Matrix block = own.timesTransposed(own);
            RidgeSystem.factor(rows == null ? block : block.scaled(-1).addToDiagonal(1))
                    .solveInPlace(residuals);
            return;
        }
        // By Woodbury's identity, so that no matrix has the group's many rows on both sides.
        Matrix change = Panels.ofColumns(own).dotsWithColumns(residuals);
        RidgeSystem.factor(Panels.gramOfColumns(own).scaled(-1).addToDiagonal(1))
                .solveInPlace(change);
        Matrix added = own.times(change);
        IntStream.range(0, own.rows()).forEach(row -> Vectors.addScaled(residuals.row(row), 1, added.row(row)));
    }
}
