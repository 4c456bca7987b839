package org.icaflow.science.head;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.science.numeric.Matrix;

/**
 * Spherical splines (Perrin et al., 1989), as linear maps from the potentials at some electrodes. The order, the
 * number of terms and the smoothing are MNE's defaults.
 */
public final class Splines {
    /** The Laplacian is that of a head of this radius, in centimetres. */
    public static final double HEAD_RADIUS = 9.5;

    private static final int ORDER = 4;
    private static final int LEGENDRE_TERMS = 50;
    private static final double SMOOTHING = 1e-5;

    private Splines() {}

    /** Targets by sources: the weights that give the potential at each target. Each row sums to 1. */
    public static Matrix interpolation(List<Position> sources, List<Position> targets) {
        return kernel(targets, sources, ORDER, 1).times(coefficients(sources));
    }

    /**
     * Electrodes by electrodes: the weights that give the current source density, which is minus the surface Laplacian,
     * per square centimetre. Each row sums to 0, so the reference does not matter.
     */
    public static Matrix laplacian(List<Position> electrodes) {
        Matrix weights = kernel(electrodes, electrodes, ORDER - 1, 0).times(coefficients(electrodes));
        for (double[] row : weights.values()) {
            Arrays.setAll(row, i -> row[i] / (HEAD_RADIUS * HEAD_RADIUS));
        }
        return weights;
    }

    /** From the potentials to the splines' coefficients, which sum to 0, and in the last row the constant term. */
    private static Matrix coefficients(List<Position> sources) {
        int count = sources.size();
        double[][] system = Arrays.copyOf(kernel(sources, sources, ORDER, 1).values(), count + 1);
        system[count] = new double[count + 1];
        Matrix potentials = Matrix.zeros(count + 1, count);
        for (int i = 0; i < count; i++) {
            system[i][i] += SMOOTHING;
            system[count][i] = 1;
            potentials.set(i, i, 1);
        }
        DMatrixRMaj solved = new DMatrixRMaj(count + 1, count);
        if (!CommonOps_DDRM.solve(new DMatrixRMaj(system), potentials.toEjml(), solved)) {
            throw new IllegalStateException("smoothed splines always have a solution");
        }
        return Matrix.fromEjml(solved);
    }

    /** The series for each pair, and a last column for the constant term. */
    private static Matrix kernel(List<Position> rows, List<Position> columns, int order, double constant) {
        double[] factors = new double[LEGENDRE_TERMS + 1];
        for (int n = 1; n <= LEGENDRE_TERMS; n++) {
            factors[n] = (2 * n + 1) / (StrictMath.pow(n * (n + 1.0), order) * 4 * Math.PI);
        }
        Matrix kernel = Matrix.zeros(rows.size(), columns.size() + 1);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                kernel.set(i, j, legendreSeries(factors, rows.get(i).dot(columns.get(j))));
            }
            kernel.set(i, columns.size(), constant);
        }
        return kernel;
    }

    private static double legendreSeries(double[] factors, double cosine) {
        double before = 1;
        double current = cosine;
        double sum = 0;
        for (int n = 1; n < factors.length; n++) {
            sum += factors[n] * current;
            double next = ((2 * n + 1) * cosine * current - n * before) / (n + 1);
            before = current;
            current = next;
        }
        return sum;
    }
}
