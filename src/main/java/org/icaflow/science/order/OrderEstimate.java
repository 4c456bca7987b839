package org.icaflow.science.order;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.OrderMethod;
import org.jspecify.annotations.Nullable;

/**
 * An estimated number of components, with the evidence for it.
 *
 * @param curves the estimator's measure by order, one curve for each random split; none for clustering
 * @param clusterSizes for clustering, the largest first; of a cluster and its mirror image, only one
 * @param bic for mean-field, the Bayesian information criterion at the orders of its curve
 */
@StoredAs("OrderEstimate")
public record OrderEstimate(
        OrderMethod method,
        int order,
        int rank,
        List<Curve> curves,
        int[] clusterSizes,
        List<StableComponent> stable,
        int fits,
        int unconverged,
        List<String> warnings,
        double @Nullable [] bic) {
    /**
     * A measure at the orders first, first + 1, ...
     *
     * @param choice the order that the estimator's rule reads from it
     */
    @StoredAs("Curve")
    public record Curve(int first, double[] values, int choice) {}

    /**
     * A component that nearly every random start finds.
     *
     * @param centroid the mean of its rows, as weights on the channels that give unit variance
     * @param pattern its covariance with each channel
     * @param spread the mean correlation distance of its rows from their mean
     * @param spreadVariance the variance of those distances
     */
    @StoredAs("StableComponent")
    public record StableComponent(
            int size, double[] centroid, double[] pattern, double spread, double spreadVariance) {}

    static OrderEstimate of(OrderMethod method, int order, int rank, List<Curve> curves, List<String> warnings) {
        return new OrderEstimate(method, order, rank, curves, new int[0], List.of(), 0, 0, List.copyOf(warnings), null);
    }

    OrderEstimate withBic(double[] values) {
        return new OrderEstimate(
                method, order, rank, curves, clusterSizes, stable, fits, unconverged, warnings, values);
    }

    /** With the count of the ICA fits behind it. */
    OrderEstimate from(List<Trial> trials) {
        int all = trials.stream().mapToInt(Trial::fits).sum();
        int failed = trials.stream().mapToInt(Trial::unconverged).sum();
        return new OrderEstimate(method, order, rank, curves, clusterSizes, stable, all, failed, warnings, bic);
    }
}
