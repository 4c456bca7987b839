package org.icaflow.science.ica.algorithm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.Orthogonaliser;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Picard under the orthogonal constraint, for sources of either kurtosis (Ablin, Cardoso and Gramfort, "Faster ICA under
 * orthogonal constraint", ICASSP 2018): L-BFGS over rotations, started from the Hessian that independent sources have.
 */
record Picard(Stop stop) implements Separator {
    private static final int MEMORY = 7;
    private static final double LEAST_CURVATURE = 0.01;
    private static final int MOST_HALVINGS = 10;

    /** A past move, and the change of gradient that it brought. */
    private record Secant(Matrix move, Matrix change) {
        double curvature() {
            return move.dot(change);
        }
    }

    private record Advance(Point point, Matrix move) {}

    /** @param kappa E[tanh'(u)] - E[u tanh u], positive for a super-Gaussian component */
    private record Point(Matrix weights, double[] logCosh, Matrix tanhByU, double[] kappa) {
        static Point at(SampleBlocks white, Matrix weights) {
            ComponentMoments moments = ComponentMoments.withLogCosh(white, weights);
            Matrix tanhByU = moments.products().times(weights.transpose());
            double[] kappa = new double[weights.rows()];
            Arrays.setAll(kappa, i -> moments.slopes()[i] - tanhByU.get(i, i));
            return new Point(weights, moments.logCosh(), tanhByU, kappa);
        }

        double[] signs() {
            return Arrays.stream(kappa).map(value -> value >= 0 ? 1 : -1).toArray();
        }

        /** Antisymmetric. */
        Matrix gradient() {
            double[] signs = signs();
            Matrix gradient = Matrix.zeros(signs.length, signs.length);
            for (int i = 0; i < signs.length; i++) {
                for (int j = 0; j < signs.length; j++) {
                    gradient.set(i, j, (signs[i] * tanhByU.get(i, j) - signs[j] * tanhByU.get(j, i)) / 2);
                }
            }
            return gradient;
        }

        Matrix overHessian(Matrix gradient) {
            Matrix scaled = gradient.copy();
            for (int i = 0; i < kappa.length; i++) {
                for (int j = 0; j < kappa.length; j++) {
                    scaled.row(i)[j] /= Math.max(LEAST_CURVATURE, (Math.abs(kappa[i]) + Math.abs(kappa[j])) / 2);
                }
            }
            return scaled;
        }
    }

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Interim from = Interim.lastOr(checkpoints, start, 0);
        Point point = Point.at(white, from.soFar().weights());
        List<Secant> memory = new ArrayList<>();
        for (int k = 0; k < from.memory().size(); k += 2) {
            memory.add(new Secant(from.memory().get(k), from.memory().get(k + 1)));
        }
        for (int iteration = from.soFar().iterations(); ; iteration++) {
            List<Matrix> past = memory.stream()
                    .flatMap(secant -> Stream.of(secant.move, secant.change))
                    .toList();
            Interim now = new Interim(point.weights, iteration, 0, past);
            checkpoints.reached(() -> now, Interim.progress(iteration, stop));
            Matrix gradient = point.gradient();
            boolean converged = stop.isMetBy(gradient.largestMagnitude());
            if (converged || iteration == stop.iterations()) {
                return new Separation(point.weights, iteration, converged);
            }
            Advance advance = search(white, point, direction(point, gradient, memory));
            if (advance == null) {
                memory.clear();
                advance = search(white, point, gradient.scaled(-1));
            }
            if (advance == null) {
                return new Separation(point.weights, iteration, false);
            }
            remember(memory, point, advance);
            point = advance.point;
        }
    }

    /** A change of sign changes the loss, and so voids what was learnt of it. */
    private static void remember(List<Secant> memory, Point from, Advance advance) {
        Secant secant = new Secant(advance.move, advance.point.gradient().plus(-1, from.gradient()));
        if (!Arrays.equals(from.signs(), advance.point.signs())) {
            memory.clear();
        } else if (secant.curvature() > 0) {
            memory.add(secant);
        }
        if (memory.size() > MEMORY) {
            memory.remove(0);
        }
    }

    /** The two loops of L-BFGS. */
    private static Matrix direction(Point point, Matrix gradient, List<Secant> memory) {
        double[] alphas = new double[memory.size()];
        Matrix direction = gradient.scaled(-1);
        for (int k = memory.size() - 1; k >= 0; k--) {
            Secant secant = memory.get(k);
            alphas[k] = secant.move.dot(direction) / secant.curvature();
            direction = direction.plus(-alphas[k], secant.change);
        }
        direction = point.overHessian(direction);
        for (int k = 0; k < memory.size(); k++) {
            Secant secant = memory.get(k);
            double beta = secant.change.dot(direction) / secant.curvature();
            direction = direction.plus(alphas[k] - beta, secant.move);
        }
        return direction;
    }

    /** Backtracks until the loss falls. The rotation nearest to I + move equals exp(move) to second order. */
    private static @Nullable Advance search(SampleBlocks white, Point from, Matrix direction) {
        double[] signs = from.signs();
        double loss = Vectors.dot(signs, from.logCosh);
        Matrix move = direction;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            Matrix moved = from.weights.plus(1, move.times(from.weights));
            Point point = Point.at(white, Orthogonaliser.nearest(moved));
            if (Vectors.dot(signs, point.logCosh) < loss) {
                return new Advance(point, move);
            }
            move = move.scaled(0.5);
        }
        return null;
    }
}
