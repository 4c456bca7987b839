package org.icaflow.science.ica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.science.ica.IcaSettings.Decorrelation;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Singular;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** Centred signals with their rank and principal axes: the part of a fit that all orders and restarts share. */
public final class PrincipalAxes {
    /** Eigenvalues of the correlation matrix count towards the rank above this share of the largest. */
    private static final double RANK_THRESHOLD = 1e-8;

    /** A deviation below this share of the mean is rounding. */
    private static final double FLAT = 1e-13;

    /** An axis holds only rounding noise up to this many times its expected variance; truncation gives about twice. */
    private static final double ROUNDING_MARGIN = 3;

    private final int[] runs;
    private final int roundingAxes;
    private final double[] means;
    private final SampleBlocks centred;
    private final Matrix covariance;
    private final double[] deviations;
    private final Matrix axes;

    /** From channels by samples. */
    public PrincipalAxes(Matrix signals) {
        this(MixedSignals.of(signals));
    }

    public PrincipalAxes(MixedSignals observations) {
        Matrix signals = observations.values();
        runs = observations.runs();
        BadInputException.require(signals.columns() >= 2, "ICA needs at least 2 samples, and has " + signals.columns());
        means = Arrays.stream(signals.values()).mapToDouble(Descriptive::mean).toArray();
        BadInputException.require(
                Arrays.stream(means).allMatch(Double::isFinite), "ICA needs finite values. Remove the missing samples");
        centred = SampleBlocks.centred(signals, means);
        covariance = centred.covariance();
        Matrix factor = covarianceFactor();
        if (factor.columns() == 0) {
            deviations = new double[0];
            axes = Matrix.zeros(0, channels());
            roundingAxes = 0;
        } else {
            Singular singular = Singular.of(factor);
            Matrix all = singular.left().transpose();
            int[] kept = IntStream.range(0, all.rows())
                    .filter(k -> !isRounding(all.row(k), singular.values()[k], observations.rounding()))
                    .toArray();
            deviations =
                    Arrays.stream(kept).mapToDouble(k -> singular.values()[k]).toArray();
            axes = all.rowsAt(kept);
            roundingAxes = all.rows() - kept.length;
        }
    }

    private static boolean isRounding(double[] axis, double deviation, @Nullable Matrix rounding) {
        return rounding != null
                && deviation * deviation
                        <= ROUNDING_MARGIN
                                * Vectors.dot(
                                        axis, Matrix.of(axis).times(rounding).row(0));
    }

    /**
     * F, channels by rank, such that FF' is the covariance. Its singular vectors are the principal axes, and stay
     * accurate when channels differ in scale by more than the covariance's eigenvalues could resolve.
     */
    private Matrix covarianceFactor() {
        int[] live = IntStream.range(0, channels()).filter(c -> !isFlat(c)).toArray();
        if (live.length == 0) {
            return Matrix.zeros(channels(), 0);
        }
        Matrix correlation = Matrix.zeros(live.length, live.length);
        for (int i = 0; i < live.length; i++) {
            for (int j = 0; j < live.length; j++) {
                correlation.set(i, j, covariance.get(live[i], live[j]) / deviation(live[i]) / deviation(live[j]));
            }
        }
        Singular eigen = Singular.of(correlation);
        double least = RANK_THRESHOLD * eigen.values()[0];
        int rank = (int) Arrays.stream(eigen.values()).filter(v -> v > least).count();
        Matrix factor = Matrix.zeros(channels(), rank);
        for (int i = 0; i < live.length; i++) {
            for (int k = 0; k < rank; k++) {
                factor.set(live[i], k, deviation(live[i]) * eigen.left().get(i, k) * Math.sqrt(eigen.values()[k]));
            }
        }
        return factor;
    }

    private boolean isFlat(int channel) {
        return deviation(channel) <= FLAT * Math.abs(means[channel]);
    }

    private double deviation(int channel) {
        return Math.sqrt(covariance.get(channel, channel));
    }

    public int channels() {
        return means.length;
    }

    public int samples() {
        return centred.count();
    }

    public int rank() {
        return deviations.length;
    }

    public double[] means() {
        return means.clone();
    }

    /** With divisor samples - 1. */
    public Matrix covariance() {
        return covariance.copy();
    }

    /** Along each axis, the largest first. */
    public double[] variances() {
        return Arrays.stream(deviations).map(deviation -> deviation * deviation).toArray();
    }

    /** Unit vectors, rank by channels. */
    public Matrix axes() {
        return axes.copy();
    }

    /** The weights (any number of rows by channels) times the centred signals. */
    public Matrix project(Matrix weights) {
        return centred.combined(weights).toMatrix();
    }

    /** The centred signals along each axis. */
    public SampleBlocks scores() {
        return centred.combined(axes);
    }

    int[] runs() {
        return runs;
    }

    /** What stands against an ICA of this order on these signals. */
    public List<String> warnings(int order) {
        List<String> warnings = new ArrayList<>();
        if (rank() < channels()) {
            warnings.add("the " + channels() + " channels have rank " + rank()
                    + ", so ICA can give no more than " + Words.count(rank(), "component")
                    + ". An average reference, or a flat, copied or interpolated channel, takes a dimension away");
        }
        if (roundingAxes > 0) {
            warnings.add("the rank leaves out " + Words.count(roundingAxes, "dimension")
                    + " in which there is only the rounding noise of the stored samples");
        }
        if (samples() < FixedOrderIca.samplesNeeded(order)) {
            warnings.add(samples() + " samples are too few for a reliable ICA of "
                    + Words.count(order, "component") + ", which needs about " + FixedOrderIca.samplesNeeded(order)
                    + ". Use more data, or a lower order");
        }
        return warnings;
    }

    /** Keeps the first axes, each at unit variance. */
    public WhiteData whiten(int order, Decorrelation decorrelation) {
        BadInputException.require(rank() > 0, "every channel is flat, so there is nothing for ICA to separate");
        if (order > rank()) {
            throw new BadInputException("order " + order + " is above the rank: these " + channels()
                    + " channels span only " + rank() + " dimensions. Set order to " + rank() + " or less");
        }
        Matrix whitening = Matrix.zeros(order, channels());
        for (int k = 0; k < order; k++) {
            Vectors.addScaled(whitening.row(k), 1 / deviations[k], axes.row(k));
        }
        if (rank() < channels()) {
            whitening = polished(whitening);
        }
        if (decorrelation == Decorrelation.SPHERING) {
            whitening = backToChannels(order).times(whitening);
        }
        return new WhiteData(this, whitening, centred.combined(whitening));
    }

    /** The dimensions left out of the rank are not quite empty; one Newton step takes their trace out of the result. */
    private Matrix polished(Matrix whitening) {
        Matrix nearlyIdentity = whitening.times(covariance).times(whitening.transpose());
        return whitening.scaled(1.5).plus(-0.5, nearlyIdentity.times(whitening));
    }

    /**
     * Korats et al., eq. 5. With fewer axes than channels, the rotation that comes nearest to the channels which those
     * axes hold best.
     */
    private Matrix backToChannels(int order) {
        Matrix loadings = axes.rowsAt(IntStream.range(0, order).toArray()).transpose();
        double[] held = Arrays.stream(loadings.values())
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray();
        int[] best = Arrays.copyOf(Vectors.descending(held), order);
        Arrays.sort(best);
        return Orthogonaliser.nearest(loadings.rowsAt(best));
    }
}
