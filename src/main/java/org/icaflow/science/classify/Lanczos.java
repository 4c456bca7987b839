package org.icaflow.science.classify;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.science.numeric.Vectors;

/**
 * Solves a shrunk covariance against one vector for any amount of shrinkage. Shrinking shifts the eigenvalues and keeps
 * the Krylov subspace, so one tridiagonal decomposition serves all amounts (Lanczos 1950, fully reorthogonalised).
 */
final class Lanczos {
    private final Covariance covariance;
    private final List<double[]> basis = new ArrayList<>();
    private final double[] diagonal;
    /** Entry i links basis vectors i - 1 and i; the first is the length of the vector. */
    private final double[] links;
    /** The next basis vector, at the length of its link. */
    private double[] next;

    Lanczos(Covariance covariance, double[] vector) {
        this.covariance = covariance;
        diagonal = new double[covariance.size()];
        links = new double[covariance.size() + 1];
        links[0] = Math.sqrt(Vectors.dot(vector, vector));
        next = vector;
    }

    /**
     * The amount must be above 0. The decomposition grows until the residual, which elimination in the tridiagonal system
     * gives for nothing, is within the tolerance of the vector's length.
     */
    double[] solve(double amount, double tolerance) {
        double kept = 1 - amount;
        double[] pivots = new double[diagonal.length];
        double[] right = new double[links.length];
        right[0] = links[0];
        int steps = 0;
        while (steps < diagonal.length && Math.abs(right[steps]) > tolerance * links[0]) {
            if (steps == basis.size()) {
                grow();
            }
            double link = kept * links[steps];
            pivots[steps] = kept * diagonal[steps] + amount * covariance.meanVariance();
            pivots[steps] -= steps == 0 ? 0 : link * link / pivots[steps - 1];
            right[steps + 1] = -right[steps] * kept * links[steps + 1] / pivots[steps];
            steps++;
        }
        double[] solution = new double[diagonal.length];
        double coefficient = 0;
        for (int i = steps - 1; i >= 0; i--) {
            coefficient = (right[i] - kept * links[i + 1] * coefficient) / pivots[i];
            Vectors.addScaled(solution, coefficient, basis.get(i), 0);
        }
        return solution;
    }

    private void grow() {
        int step = basis.size();
        double[] direction = Vectors.scaled(next, 1 / links[step]);
        basis.add(direction);
        next = covariance.times(direction);
        diagonal[step] = Vectors.dot(next, direction);
        Vectors.addScaled(next, -diagonal[step], direction, 0);
        for (int i = step; i >= 0; i--) {
            Vectors.addScaled(next, -Vectors.dot(next, basis.get(i)), basis.get(i), 0);
        }
        links[step + 1] = Math.sqrt(Vectors.dot(next, next));
    }
}
