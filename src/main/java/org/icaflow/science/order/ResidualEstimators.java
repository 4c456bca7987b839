package org.icaflow.science.order;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.OrderEstimate.Curve;

/**
 * The estimators that look at what q components leave over. ICA only turns the first q principal axes, so that residual
 * is the part of the signals on the other axes, whatever the algorithm, and no ICA has to run.
 */
final class ResidualEstimators {
    /** Kaiser's bound, under which variables share too little for another factor. */
    static final double UNACCEPTABLE_KMO = 0.5;

    /** A residual variance or eigenvalue below this share of the largest is rounding. */
    private static final double EMPTY = 1e-12;

    private final PrincipalAxes principal;
    private final Matrix axes;

    ResidualEstimators(PrincipalAxes principal) {
        this.principal = principal;
        this.axes = principal.axes();
    }

    /** The fewest axes that hold the share of the variance. */
    OrderEstimate pca(double share) {
        double[] held = principal.variances();
        for (int k = 1; k < held.length; k++) {
            held[k] += held[k - 1];
        }
        double[] shares =
                Arrays.stream(held).map(sum -> sum / held[held.length - 1]).toArray();
        int order = 1 + (int) Arrays.stream(shares).filter(sum -> sum < share).count();
        return estimate(OrderMethod.PCA, shares, order, List.of());
    }

    /** The order that brings the steepest rise in the channels' mean of Yi et al.'s eq. 2. */
    OrderEstimate durbinWatson(int largest) {
        int orders = Math.min(largest, principal.rank() - 1);
        if (orders < 2) {
            String warning = "a rank of " + principal.rank() + " leaves no residuals to compare, so it is the order";
            return estimate(OrderMethod.DURBIN_WATSON, new double[0], principal.rank(), List.of(warning));
        }
        Matrix scores = principal.project(axes);
        Matrix residual = Matrix.zeros(principal.channels(), principal.samples());
        double[] means = new double[orders];
        for (int k = principal.rank() - 1; k >= 1; k--) {
            addAxis(residual, k, scores.row(k));
            if (k <= orders) {
                means[k - 1] = meanDurbinWatson(residual);
            }
        }
        return estimate(
                OrderMethod.DURBIN_WATSON, means, 2 + Vectors.indexOfLargest(Vectors.differences(means)), List.of());
    }

    private void addAxis(Matrix residual, int axis, double[] score) {
        for (int channel = 0; channel < residual.rows(); channel++) {
            double[] row = residual.row(channel);
            double weight = axes.get(axis, channel);
            for (int t = 0; t < row.length; t++) {
                row[t] += weight * score[t];
            }
        }
    }

    private static double meanDurbinWatson(Matrix residual) {
        double[] powers = Arrays.stream(residual.values())
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray();
        return Arrays.stream(notEmpty(powers))
                .mapToDouble(channel -> {
                    double[] steps = Vectors.differences(residual.row(channel));
                    return Vectors.dot(steps, steps) / powers[channel];
                })
                .average()
                .orElseThrow();
    }

    /** The first order whose residuals have a Kaiser-Meyer-Olkin index of 0.5 or less. */
    OrderEstimate kmo(int largest) {
        int orders = Math.min(largest, principal.rank() - 1);
        double[] indices = IntStream.rangeClosed(1, orders)
                .mapToDouble(order -> kaiserMeyerOlkin(residualCorrelation(order)))
                .toArray();
        int above = (int) Arrays.stream(indices)
                .takeWhile(index -> index > UNACCEPTABLE_KMO)
                .count();
        int order = Math.min(above + 1, largest);
        List<String> warnings = above < orders
                ? List.of()
                : List.of("the index never fell to 0.5, so order " + order + " is only where the search ended");
        return estimate(OrderMethod.KMO, indices, order, warnings);
    }

    private Matrix residualCorrelation(int order) {
        double[] variances = principal.variances();
        double[][] factor = IntStream.range(order, principal.rank())
                .mapToObj(k -> Vectors.scaled(axes.row(k), Math.sqrt(variances[k])))
                .toArray(double[][]::new);
        Matrix loadings = Matrix.of(factor).transpose();
        double[] powers = Arrays.stream(loadings.values())
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray();
        Matrix unit = Matrix.of(Arrays.stream(notEmpty(powers))
                .mapToObj(channel -> Vectors.unit(loadings.row(channel)))
                .toArray(double[][]::new));
        return unit.times(unit.transpose());
    }

    /** Squared correlations over those plus squared partial correlations, off the diagonal. */
    static double kaiserMeyerOlkin(Matrix correlation) {
        Matrix inverse = pseudoInverse(correlation);
        double plain = 0;
        double partial = 0;
        for (int i = 0; i < correlation.rows(); i++) {
            for (int j = 0; j < i; j++) {
                plain += correlation.get(i, j) * correlation.get(i, j);
                partial += inverse.get(i, j) * inverse.get(i, j) / (inverse.get(i, i) * inverse.get(j, j));
            }
        }
        return plain == 0 ? 0 : plain / (plain + partial);
    }

    /** The library's own has so low a threshold that it can invert rounding errors. */
    private static Matrix pseudoInverse(Matrix symmetric) {
        var svd = DecompositionFactory_DDRM.svd(symmetric.rows(), symmetric.rows(), true, false, true);
        svd.decompose(symmetric.toEjml());
        double[] values = Arrays.copyOf(svd.getSingularValues(), symmetric.rows());
        Matrix vectors = Matrix.fromEjml(svd.getU(null, true));
        Matrix root = Matrix.of(Arrays.stream(notEmpty(values))
                .mapToObj(k -> Vectors.scaled(vectors.row(k), 1 / Math.sqrt(values[k])))
                .toArray(double[][]::new));
        return root.transpose().times(root);
    }

    private static int[] notEmpty(double[] powers) {
        double least = EMPTY * powers[Vectors.indexOfLargest(powers)];
        return IntStream.range(0, powers.length).filter(i -> powers[i] > least).toArray();
    }

    private OrderEstimate estimate(OrderMethod method, double[] values, int order, List<String> warnings) {
        return OrderEstimate.of(method, order, principal.rank(), List.of(new Curve(1, values, order)), warnings);
    }
}
