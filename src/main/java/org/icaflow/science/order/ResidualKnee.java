package org.icaflow.science.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.ica.algorithm.MeanField;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.OrderEstimate.Curve;

/**
 * The estimator mean-field: the knee of the curve of what mean-field ICA leaves unexplained at each order. The knee is
 * the order whose fall of the log residual is largest beside the next order's fall, which one dominant source does not
 * mislead (the growth ratio of Ahn and Horenstein, 2013).
 */
final class ResidualKnee {
    /** A fall that is less than this many times the next is no clear knee. */
    private static final double CLEAR = 2;

    private ResidualKnee() {}

    /** Its values are the residual sum of squares and the BIC, or none where the rank leaves no room for noise. */
    static Trial trial(PrincipalAxes axes, int order, Seed seed) {
        if (order >= axes.rank()) {
            return new Trial(Matrix.zeros(0, 0), 0, 0);
        }
        MeanField.Fit fit = MeanField.fit(axes, order, seed);
        return new Trial(Matrix.of(new double[] {fit.residual(), fit.bic()}), 1, fit.converged() ? 0 : 1);
    }

    static OrderEstimate of(List<Trial> trials, PrincipalAxes axes, List<String> given) {
        List<double[]> fits = trials.stream()
                .filter(trial -> trial.fits() > 0)
                .map(trial -> trial.values().row(0))
                .toList();
        List<String> warnings = new ArrayList<>(given);
        int order;
        // A reference or a few repaired channels cost some rank, but only a mixture without noise loses a third.
        if (fits.size() < 2 || (axes.rank() <= trials.size() && 3 * axes.rank() <= 2 * axes.channels())) {
            order = axes.rank();
            warnings.add("the rank of " + order + " leaves no noise to model, so it is the order");
        } else {
            double[] ratios = ratiosOfFalls(fits, axes);
            order = 1 + Vectors.indexOfLargest(ratios);
            if (ratios[order - 1] < CLEAR) {
                warnings.add(
                        "the residual falls without a clear knee, so there may be as many sources as channels, or more"
                                + " than the search reached. Look at the curve before relying on the number");
            }
        }
        Curve curve =
                new Curve(1, fits.stream().mapToDouble(fit -> Math.sqrt(fit[0])).toArray(), order);
        return OrderEstimate.of(OrderMethod.MEAN_FIELD, order, axes.rank(), List.of(curve), warnings)
                .withBic(fits.stream().mapToDouble(fit -> fit[1]).toArray());
    }

    private static double[] ratiosOfFalls(List<double[]> fits, PrincipalAxes axes) {
        double[] falls = new double[fits.size()];
        double before = Arrays.stream(axes.variances()).sum() * (axes.samples() - 1);
        for (int i = 0; i < falls.length; i++) {
            // The prior shrinks a needless source to nothing. Its fall counts as that of one dimension of noise.
            double dimensions = axes.rank() - i;
            falls[i] = StrictMath.log(Math.max(before / fits.get(i)[0], dimensions / (dimensions - 1)));
            before = fits.get(i)[0];
        }
        return IntStream.range(1, falls.length)
                .mapToDouble(i -> falls[i - 1] / falls[i])
                .toArray();
    }
}
