package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.Objects;
import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;

/**
 * The normal equations of one split, which see no target. A stands for the scaled and weighted training rows.
 *
 * <p>With U'U the penalised products, let B be A/U for A'A, or the inverse of U for AA'. The residuals of a vector t are
 * then (I - BB') t, or in proportion to BB' t. A group's residuals, had it been left out, are its own times the inverse of
 * its block of that matrix.
 */
sealed interface RidgeSystem permits RowsSystem, GramSystem {
    /** So large that the penalty hardly touches its weight. */
    double INTERCEPT = 100;

    /** Both are rows by vectors: the weighted residuals of a fit without the row's group, and what the test rows get. */
    record Solution(Matrix residuals, Matrix tests) {}

    /** Of the training rows' weights. */
    double[] roots();

    /** The mean of the eigenvalues, each weighted by itself, without the intercept's: the size of a strong component. */
    double typicalEigenvalue();

    Solution solve(double penalty, Matrix weighted, int[][] groups);

    /** The same equations, to be solved in double precision. */
    default RidgeSystem precise() {
        return this;
    }

    /**
     * Fits vectors at one penalty.
     *
     * @param vectors training rows by vectors
     * @return for each vector, what its training rows would get without their group, and then what the test rows get
     */
    default Matrix fit(double penalty, Matrix vectors, int[] groupOf) {
        double[] roots = roots();
        double[][] weighted = new double[roots.length][];
        Arrays.setAll(weighted, row -> Vectors.scaled(vectors.row(row), roots[row]));
        Solution solution = solve(penalty, Matrix.of(weighted), Indices.members(groupOf));
        double[][] fitted = new double[roots.length + solution.tests.rows()][];
        for (int row = 0; row < roots.length; row++) {
            fitted[row] = solution.residuals.row(row);
            Vectors.scale(fitted[row], -1 / roots[row]);
            Vectors.addScaled(fitted[row], 1, vectors.row(row));
        }
        System.arraycopy(solution.tests.values(), 0, fitted, roots.length, solution.tests.rows());
        return Matrix.of(fitted);
    }

    static double[] roots(Split split) {
        return Arrays.stream(split.weights()).map(Math::sqrt).toArray();
    }

    /** From the sum of the squared entries of the products, and their trace. */
    static double typicalEigenvalue(double squares, double trace) {
        return trace > 1 ? squares / trace : 1;
    }

    static Cholesky factor(Matrix penalised) {
        return Objects.requireNonNull(Cholesky.inPlace(penalised.values()), "the penalty keeps it positive definite");
    }
}
