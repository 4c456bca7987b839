package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of one split, which see no target. With A the scaled and weighted training rows, they are in
 * the smaller of AA' and A'A.
 *
 * @param rows A, where the products are A'A; else null
 * @param tested the scaled test rows, or where the products are AA' their products with A
 */
record RidgeSystem(Matrix products, @Nullable Matrix rows, Matrix tested, double[] roots) {
    /** So large that the penalty hardly touches its weight. */
    static final double INTERCEPT = 100;

    static RidgeSystem ofRows(Matrix table, Split split, IntPredicate sharesScale) {
        double[] roots = roots(split);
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
                ? new RidgeSystem(Panels.gramOfColumns(rows), rows, tests, roots)
                : new RidgeSystem(Panels.of(rows).gram(), null, tests.timesTransposed(rows), roots);
    }

    /** From the products of all the table's rows, whose columns share a scale. Centre and scale are the training rows'. */
    static RidgeSystem ofGram(Matrix gram, int columns, Split split) {
        int[] training = split.training();
        double[] roots = roots(split);
        double[] withMean = new double[gram.rows()];
        double diagonal = 0;
        for (int i = 0; i < training.length; i++) {
            Vectors.addScaled(withMean, split.weights()[i] / training.length, gram.row(training[i]));
            diagonal += split.weights()[i] / training.length * gram.get(training[i], training[i]);
        }
        double[] ofTraining = Indices.pick(withMean, training);
        double ofMean = Descriptive.mean(ofTraining, split.weights());
        double factor = diagonal > ofMean ? columns / (diagonal - ofMean) : 0;
        IntFunction<double[]> centred = row -> {
            double[] products = Indices.pick(gram.row(row), training);
            for (int i = 0; i < products.length; i++) {
                products[i] = roots[i]
                        * (factor * (products[i] - ofTraining[i] - withMean[row] + ofMean) + INTERCEPT * INTERCEPT);
            }
            return products;
        };
        double[][] products = Arrays.stream(training).mapToObj(centred).toArray(double[][]::new);
        IntStream.range(0, roots.length).forEach(i -> Vectors.scale(products[i], roots[i]));
        double[][] tested = Arrays.stream(split.test()).mapToObj(centred).toArray(double[][]::new);
        return new RidgeSystem(Matrix.of(products), null, new Matrix(tested.length, training.length, tested), roots);
    }

    private static double[] roots(Split split) {
        return Arrays.stream(split.weights()).map(Math::sqrt).toArray();
    }

    /** The mean of the eigenvalues, each weighted by itself, without the intercept's: the size of a strong component. */
    double typicalEigenvalue() {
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
        return trace > 1 ? squares / trace : 1;
    }

    /**
     * Fits vectors at one penalty.
     *
     * <p>With U'U the penalised products, let B be A/U or, for AA', the inverse of U. The residuals of a vector t are
     * then (I - BB') t, or in proportion to BB' t. A group's residuals, had it been left out, are its own times the
     * inverse of its block of that matrix.
     *
     * @param vectors training rows by vectors
     * @return for each vector, what its training rows would get without their group, and then what the test rows get
     */
    Matrix fit(double penalty, Matrix vectors, int[] groups) {
        return new RidgeSystem(products.copy(), rows, tested, roots).fitInPlace(penalty, vectors, groups);
    }

    /** Likewise, for the only penalty. The products are overwritten. */
    Matrix fitInPlace(double penalty, Matrix vectors, int[] groups) {
        Matrix inverse = Objects.requireNonNull(
                        Cholesky.inPlace(products.addToDiagonal(penalty).values()),
                        "the penalty keeps it positive definite")
                .inverseFactor();
        Matrix basis = rows == null ? inverse : rows.times(inverse);
        Matrix weighted = vectors.copy();
        IntStream.range(0, roots.length).forEach(row -> Vectors.scale(weighted.row(row), roots[row]));
        Matrix projected = Panels.ofColumns(weighted).dotsWithColumns(basis);
        Matrix smoothed = basis.timesTransposed(projected);
        Matrix tests = tested.times(rows == null ? smoothed : inverse.timesTransposed(projected));
        Matrix residuals = rows == null ? smoothed : weighted.plus(-1, smoothed);
        int[][] rowsOf = Indices.members(groups);
        Parallel.forEach(
                rowsOf.length, group -> leaveOut(basis.rowsAt(rowsOf[group]), residuals.rowsAt(rowsOf[group])));
        double[][] fitted = new double[roots.length + tests.rows()][];
        Arrays.setAll(
                fitted,
                row -> row < roots.length
                        ? Vectors.minus(vectors.row(row), Vectors.scaled(residuals.row(row), 1 / roots[row]))
                        : tests.row(row - roots.length));
        return Matrix.of(fitted);
    }

    /** Turns a group's residuals, rows by vectors, into those of a fit without it. */
    private void leaveOut(Matrix own, Matrix residuals) {
        if (rows == null || own.rows() <= own.columns()) {
            Matrix block = own.timesTransposed(own);
            solve(rows == null ? block : block.scaled(-1).addToDiagonal(1), residuals);
            return;
        }
        // By Woodbury's identity, so that no matrix has the group's many rows on both sides.
        Matrix change = Panels.ofColumns(own).dotsWithColumns(residuals);
        solve(Panels.gramOfColumns(own).scaled(-1).addToDiagonal(1), change);
        Matrix added = own.times(change);
        IntStream.range(0, own.rows()).forEach(row -> Vectors.addScaled(residuals.row(row), 1, added.row(row)));
    }

    private static void solve(Matrix block, Matrix right) {
        Objects.requireNonNull(Cholesky.inPlace(block.values()), "the penalty keeps it positive definite")
                .solveInPlace(right);
    }
}
