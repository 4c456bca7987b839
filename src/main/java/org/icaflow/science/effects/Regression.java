package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** Least squares on a few terms and a constant, fitted on some rows. A term that is constant there gets no slope. */
public final class Regression {
    /** Shares the slope among terms that repeat each other, and is too small to matter otherwise. */
    private static final double RIDGE = 1e-10;

    private final int[] rows;
    private final double[] centres;

    /** Terms by fitted rows: what each row's value adds to each slope. */
    private final double[][] weights;

    /** @param terms each has a value for every row */
    public Regression(double[][] terms, int[] rows) {

        this.rows = rows;
        centres = new double[terms.length];
        double[] factors = new double[terms.length];
        double[][] unit = new double[terms.length][];
        for (int term = 0; term < terms.length; term++) {
            double[] fitted = Indices.pick(terms[term], rows);
            double centre = Arrays.stream(fitted).sum() / rows.length;
            double[] centred =
                    Arrays.stream(fitted).map(value -> value - centre).toArray();
            double length = Math.sqrt(Vectors.dot(centred, centred));
            centres[term] = centre;
            factors[term] = length > 1e-9 * Math.abs(centre) ? 1 / length : 0;
            unit[term] = Vectors.scaled(centred, factors[term]);
        }
        weights = terms.length == 0 ? unit : solved(Matrix.of(unit));
        Arrays.setAll(weights, term -> Vectors.scaled(weights[term], factors[term]));
    }

    private static double[][] solved(Matrix unit) {
        DMatrixRMaj gram = unit.times(unit.transpose()).toEjml();
        IntStream.range(0, unit.rows()).forEach(term -> gram.add(term, term, RIDGE));
        DMatrixRMaj solution = new DMatrixRMaj(unit.rows(), unit.columns());
        CommonOps_DDRM.solve(gram, unit.toEjml(), solution);
        return solution.get2DData();
    }

    /** The mean of each term in the fitted rows. */
    public double[] centres() {
        return centres;
    }

    public double[] slopes(double[] values) {
        double[] fitted = Indices.pick(values, rows);
        return Arrays.stream(weights)
                .mapToDouble(own -> Vectors.dot(own, fitted))
                .toArray();
    }

    double[][] weights() {
        return weights;
    }

    /** The values as they would be with every term at its centre. */
    public static double[] without(double[] values, double[][] terms, double[] centres, double[] slopes) {
        double[] left = values.clone();
        for (int term = 0; term < terms.length; term++) {
            for (int row = 0; row < left.length; row++) {
                left[row] -= slopes[term] * (terms[term][row] - centres[term]);
            }
        }
        return left;
    }
}
