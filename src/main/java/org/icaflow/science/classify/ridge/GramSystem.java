package org.icaflow.science.classify.ridge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.FloatCholesky;
import org.icaflow.science.numeric.FloatMatrix;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;

/**
 * AA' from the products of all the table's rows, whose columns share a scale. Centre and scale are the training rows'. It
 * serves one fit, in single precision: a penalty near the typical eigenvalue keeps the matrix far from singular.
 *
 * <p>The intercept's large share of the products would cost digits, so it is added afterwards. That is exact, since the
 * centred rows leave the vector of roots an eigenvector.
 */
final class GramSystem implements RidgeSystem {
    private static final double OF_INTERCEPT = INTERCEPT * INTERCEPT;

    private final double[] roots;
    private final FloatMatrix negated;
    /** Training rows by test rows. */
    private final FloatMatrix tested;

    private final int tests;
    private final double typicalEigenvalue;

    GramSystem(RowProducts products, int columns, Split split) {
        float[][] gram = products.values();
        int[] training = split.training();
        roots = RidgeSystem.roots(split);
        tests = split.test().length;
        double[] withMean = new double[gram.length];
        for (int i = 0; i < training.length; i++) {
            addScaled(withMean, split.weights()[i] / training.length, gram[training[i]]);
        }
        double[] ofTraining = Indices.pick(withMean, training);
        double[] ofTests = Indices.pick(withMean, split.test());
        double ofMean = Descriptive.mean(ofTraining, split.weights());
        double spread = Descriptive.mean(Indices.pick(products.squaredLengths(), training), split.weights()) - ofMean;
        double factor = spread > 0 ? columns / spread : 0;

        negated = new FloatMatrix(training.length, training.length);
        tested = new FloatMatrix(training.length, tests);
        double[] row = new double[Math.max(training.length, tests)];
        double[] ones = Vectors.filled(tests, 1);
        double squares = 0;
        double trace = 0;
        for (int i = 0; i < training.length; i++) {
            float[] own = gram[training[i]];
            centre(own, training, i, ofTraining, ofTraining[i] - ofMean, roots, factor, row);
            squares += split.weights()[i] * (2 * Vectors.dot(row, row, i, training.length) - row[i] * row[i]);
            trace += roots[i] * row[i];

            negated.setUpperRow(i, row, -roots[i]);
            centre(own, split.test(), 0, ofTests, ofTraining[i] - ofMean, ones, factor, row);

            tested.setRow(i, row, 0, roots[i]);
        }
        typicalEigenvalue = RidgeSystem.typicalEigenvalue(squares, trace);
    }

    private static void addScaled(double[] sum, double factor, float[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** One row's products with some others from one on, as they are once the training mean is taken from all. */
    private static void centre(
            float[] own,
            int[] others,
            int from,
            double[] withMean,
            double shift,
            double[] weights,
            double factor,
            double[] into) {
        for (int j = from; j < others.length; j++) {
            into[j] = factor * weights[j] * (own[others[j]] - withMean[j] - shift);
        }
    }

    @Override
    public double[] roots() {
        return roots;
    }

    @Override
    public double typicalEigenvalue() {
        return typicalEigenvalue;
    }

    @Override
    public RidgeSystem precise() {
        Matrix products =
                negated.addTo(Matrix.zeros(roots.length, roots.length), -1).mirrorUpper();
        Matrix ofTests = tested.addTo(Matrix.zeros(roots.length, tests), 1).transpose();
        IntStream.range(0, roots.length)
                .forEach(row -> Vectors.addScaled(products.row(row), OF_INTERCEPT * roots[row], roots));
        Arrays.stream(ofTests.values()).forEach(row -> Vectors.addScaled(row, OF_INTERCEPT, roots));
        return new RowsSystem(products, null, ofTests, roots);
    }

    @Override
    public Solution solve(double penalty, Matrix weighted, int[][] groups) {
        int vectors = weighted.columns();
        FloatCholesky cholesky = FloatCholesky.inPlace(
                negated.addToDiagonal(-penalty), new FloatMatrix(roots.length, vectors).set(weighted, 1));
        FloatMatrix solution = cholesky.solution();
        Matrix residuals = solution.addTo(Matrix.zeros(roots.length, vectors), 1);
        Matrix ofTests =
                new FloatMatrix(tests, vectors).addProduct(tested, solution).addTo(Matrix.zeros(tests, vectors), 1);
        double share = OF_INTERCEPT / (penalty + OF_INTERCEPT * Vectors.dot(roots, roots));
        double[] intercepts = Vectors.scaled(Matrix.of(roots).times(weighted).row(0), share);
        Arrays.stream(ofTests.values()).forEach(row -> Vectors.addScaled(row, 1, intercepts));
        FloatMatrix inverse = cholesky.inverseWithin(groups);
        Parallel.forEach(groups.length, group -> {
            int[] rows = groups[group];
            Matrix block = Matrix.zeros(rows.length, rows.length);
            for (int i = 0; i < rows.length; i++) {
                double ofRow = share * roots[rows[i]] / penalty;
                Vectors.addScaled(residuals.row(rows[i]), -roots[rows[i]] / penalty, intercepts);
                for (int j = i; j < rows.length; j++) {
                    block.set(i, j, inverse.get(rows[i], rows[j]) - ofRow * roots[rows[j]]);
                }
            }
            RidgeSystem.factor(block.mirrorUpper()).solveInPlace(residuals.rowsAt(rows));
        });
        return new Solution(residuals, ofTests);
    }
}
