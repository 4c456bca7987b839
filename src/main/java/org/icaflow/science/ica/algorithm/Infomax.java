package org.icaflow.science.ica.algorithm;

import java.util.Arrays;
import java.util.List;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * Extended Infomax (Lee, Girolami and Sejnowski, Neural Computation 11(2), 1999): W moves by the natural gradient
 * (I - K E[tanh(u) u'] - E[uu']) W, where K holds +1 for a super-Gaussian component and -1 for a sub-Gaussian one.
 *
 * <p>Each step sees all samples, and its length is that of Barzilai and Borwein, halved until the likelihood rises.
 * So there is no learning rate to anneal, and a fit stops where the gradient vanishes.
 */
record Infomax(Stop stop) implements Separator {
    private static final double FIRST_RATE = 0.5;
    private static final double LARGEST_RATE = 50;
    private static final int MOST_HALVINGS = 30;

    /** The expectations at one W. The data are white, so E[uu'] = WW'. */
    private record Point(Matrix weights, ComponentMoments moments, Matrix tanhByU, Matrix uByU) {
        static Point at(SampleBlocks white, Matrix weights) {
            ComponentMoments moments = ComponentMoments.withLogCosh(white, weights);
            Matrix transposed = weights.transpose();
            return new Point(weights, moments, moments.products().times(transposed), weights.times(transposed));
        }

        /** The paper's switching criterion, E[sech^2 u] E[u^2] - E[u tanh u]. */
        double[] signs() {
            double[] signs = new double[weights.rows()];
            Arrays.setAll(signs, i -> moments.slopes()[i] * uByU.get(i, i) >= tanhByU.get(i, i) ? 1 : -1);
            return signs;
        }

        Matrix ascent(double[] signs) {
            Matrix ascent = Matrix.identity(signs.length).plus(-1, uByU);
            for (int i = 0; i < signs.length; i++) {
                Vectors.addScaled(ascent.row(i), -signs[i], tanhByU.row(i));
            }
            return ascent;
        }

        double logLikelihood(double[] signs) {
            double energy = Vectors.dot(signs, moments.logCosh()) + weights.dot(weights) / 2;
            return logDeterminant(weights) - energy;
        }
    }

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Interim from = Interim.lastOr(checkpoints, start, FIRST_RATE);
        Point point = Point.at(white, from.soFar().weights());
        double rate = from.rate();
        for (int iteration = from.soFar().iterations(); ; iteration++) {
            Interim now = new Interim(point.weights, iteration, rate, List.of());
            checkpoints.reached(() -> now, Interim.progress(iteration, stop));
            double[] signs = point.signs();
            Matrix ascent = point.ascent(signs);
            boolean converged = stop.isMetBy(ascent.largestMagnitude());
            if (converged || iteration == stop.iterations()) {
                return finish(point, iteration, converged);
            }
            Matrix direction = ascent.times(point.weights);
            double before = point.logLikelihood(signs);
            Point next = Point.at(white, point.weights.plus(rate, direction));
            for (int halvings = 0; !(next.logLikelihood(signs) >= before); halvings++) {
                if (halvings == MOST_HALVINGS) {
                    return finish(point, iteration, false);
                }
                rate /= 2;
                next = Point.at(white, point.weights.plus(rate, direction));
            }
            rate = nextRate(rate, ascent, next.ascent(signs));
            point = next;
        }
    }

    /** The shorter of Barzilai and Borwein's two steps; where the curvature has the wrong sign, a bolder one. */
    private static double nextRate(double rate, Matrix before, Matrix after) {
        Matrix change = before.plus(-1, after);
        double curvature = before.dot(change);
        return Math.min(LARGEST_RATE, curvature > 0 ? rate * curvature / change.dot(change) : 2 * rate);
    }

    private static Separation finish(Point point, int iterations, boolean converged) {
        double[][] rows =
                Arrays.stream(point.weights.values()).map(Vectors::unit).toArray(double[][]::new);
        return new Separation(Matrix.of(rows), iterations, converged);
    }

    /** Of the determinant's magnitude, which itself could overflow. */
    private static double logDeterminant(Matrix matrix) {
        var lu = DecompositionFactory_DDRM.lu(matrix.rows(), matrix.columns());
        lu.decompose(matrix.toEjml());
        var upper = lu.getUpper(null);
        double sum = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            sum += StrictMath.log(Math.abs(upper.get(i, i)));
        }
        return sum;
    }
}
