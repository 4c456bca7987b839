package org.icaflow.science.ica;

import static java.util.Objects.requireNonNullElse;

import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.algorithm.Jade;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** Independent component analysis of a fixed order. {@code order.ModelOrder.fit} also takes an estimator for the order. */
public final class FixedOrderIca {
    /** The likelihood that Korats et al. ask of an estimated covariance. */
    public static final double RELIABLE_LIKELIHOOD = 0.95;

    private FixedOrderIca() {}

    /** Decomposes signals given as channels by samples. */
    public static Decomposition fit(Matrix signals, IcaSettings settings, Seed seed) {
        return fit(MixedSignals.of(signals), settings, seed, Checkpoints.none());
    }

    public static Decomposition fit(
            MixedSignals signals, IcaSettings settings, Seed seed, Checkpoints<Interim> checkpoints) {
        if (settings.order().estimator() != null) {
            throw new IllegalArgumentException("an estimated order needs ModelOrder.fit");
        }
        check(settings, signals.channels());
        PrincipalAxes axes = new PrincipalAxes(signals);
        int order = requireNonNullElse(settings.order().number(), axes.rank());
        return axes.whiten(order, settings.decorrelation()).decompose(settings, seed, checkpoints);
    }

    /** Refuses what no data of so many channels would allow. */
    public static void check(IcaSettings settings, int channels) {
        BadInputException.require(
                settings.equals(settings.ofOneFit()),
                "highpass, by-class and restarts belong to the ICA of recordings, which the section ica of a pipeline sets. Remove them here");
        int order = requireNonNullElse(settings.order().number(), channels);
        if (order > channels) {
            throw new BadInputException("order " + order + " is above the rank, which is at most " + channels
                    + ", the number of channels. Set order to " + channels + " or less");
        }
        if (settings.order().estimator() == null) {
            checkMemory(settings, order);
        }
    }

    /** Refuses an order at which the algorithm would not fit the heap. */
    public static void checkMemory(IcaSettings settings, int order) {
        if (settings.algorithm() == Algorithm.JADE) {
            Jade.checkMemory(order, Runtime.getRuntime().maxMemory());
        }
    }

    /** About 9.75 n (n + 1). */
    public static int samplesNeeded(int components) {
        return samplesNeeded(components, RELIABLE_LIKELIHOOD);
    }

    /** Where exp(-d^2 / 2) reaches the likelihood, given that E[d^2] = n (n + 1) / samples for Gaussian data. */
    public static int samplesNeeded(int components, double likelihood) {
        return (int) Math.ceil(components * (components + 1.0) / (-2 * StrictMath.log(likelihood)));
    }

    /**
     * Korats et al., eq. 8: 0 for a scaled permutation, 1 at worst. A matrix that is not square has each sum of ratios
     * divided by its own largest value.
     *
     * @param global the unmixing matrix times the true mixing matrix
     */
    public static double performanceIndex(Matrix global) {
        return (crosstalk(global) + crosstalk(global.transpose())) / 2;
    }

    private static double crosstalk(Matrix matrix) {
        double sum = 0;
        for (double[] row : matrix.values()) {
            double peak = Math.abs(row[Vectors.indexOfLargestMagnitude(row)]);
            for (double value : row) {
                sum += peak == 0 ? 1 : Math.abs(value) / peak;
            }
            sum -= 1;
        }
        return matrix.columns() == 1 ? 0 : sum / (matrix.rows() * (matrix.columns() - 1.0));
    }
}
