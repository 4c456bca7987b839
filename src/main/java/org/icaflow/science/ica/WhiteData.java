package org.icaflow.science.ica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.ica.algorithm.Separator;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** Signals made uncorrelated and of unit variance. Any number of fits, on any threads, can start from them. */
public final class WhiteData {
    private final PrincipalAxes axes;
    private final Matrix whitening;
    private final SampleBlocks white;

    WhiteData(PrincipalAxes axes, Matrix whitening, SampleBlocks white) {
        this.axes = axes;
        this.whitening = whitening;
        this.white = white;
    }

    public int order() {
        return whitening.rows();
    }

    /** Runs the settings' algorithm from the seed's random start. */
    public Separation separate(IcaSettings settings, Seed seed) {
        return separate(settings, seed, Checkpoints.none());
    }

    private Separation separate(IcaSettings settings, Seed seed, Checkpoints<Interim> checkpoints) {
        FixedOrderIca.checkMemory(settings, order());
        Matrix start = settings.start() == IcaSettings.Start.IDENTITY
                ? Matrix.identity(order())
                : Orthogonaliser.randomRotation(order(), seed);
        return Separator.of(settings, axes.runs()).separate(white, start, checkpoints);
    }

    /** Rows that act on the white data, as rows that act on the centred channels. */
    public Matrix onChannels(Matrix weights) {
        return weights.times(whitening);
    }

    /** For each row of unit length, the covariance of its component with each channel: rows by channels. */
    public Matrix patternsOf(Matrix weights) {
        return onChannels(weights).times(axes.covariance());
    }

    public Decomposition decompose(IcaSettings settings, Seed seed) {
        return decompose(settings, seed, Checkpoints.none());
    }

    /** Orders the components by the variance that they give the channels, and makes each pattern's peak positive. */
    public Decomposition decompose(IcaSettings settings, Seed seed, Checkpoints<Interim> checkpoints) {
        Separation separation = separate(settings, seed, checkpoints);
        Matrix patterns = patternsOf(separation.weights().pseudoInverse().transpose());
        Matrix unmixing = onChannels(separation.weights());
        double[] variances = Arrays.stream(patterns.values())
                .mapToDouble(pattern -> Vectors.dot(pattern, pattern))
                .toArray();
        for (int k = 0; k < order(); k++) {
            double sign = patterns.get(k, Vectors.indexOfLargestMagnitude(patterns.row(k))) < 0 ? -1 : 1;
            patterns.values()[k] = Vectors.scaled(patterns.row(k), sign);
            unmixing.values()[k] = Vectors.scaled(unmixing.row(k), sign);
        }
        int[] ranking = Vectors.descending(variances);
        double total = Arrays.stream(axes.variances()).sum();
        return new Decomposition(
                unmixing.rowsAt(ranking),
                patterns.rowsAt(ranking).transpose(),
                axes.means(),
                Arrays.stream(ranking).mapToDouble(k -> variances[k] / total).toArray(),
                interferences(separation.interference(), ranking),
                axes.rank(),
                axes.samples(),
                separation.iterations(),
                separation.converged(),
                warnings(settings, separation));
    }

    private static double[] interferences(Matrix interference, int[] ranking) {
        return Arrays.stream(ranking, 0, interference.rows())
                .mapToDouble(k -> Arrays.stream(interference.row(k)).sum())
                .toArray();
    }

    private List<String> warnings(IcaSettings settings, Separation separation) {
        List<String> warnings = new ArrayList<>(axes.warnings(order()));
        if (!separation.converged() && settings.finalTolerance() > 0) {
            warnings.add(settings.algorithm().title() + " did not converge in "
                    + Words.count(separation.iterations(), "iteration")
                    + ". Components that "
                    + (settings.algorithm().usesLags() ? "have nearly the same spectrum" : "are nearly Gaussian")
                    + " never settle: raise iterations, or lower the order");
        }
        return warnings;
    }
}
