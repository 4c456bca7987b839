package org.icaflow.science.ica;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;

/**
 * A fitted ICA. Components are the unmixing matrix times the centred channels; they have unit variance, and the one
 * that gives the channels the most variance comes first.
 *
 * @param unmixing components by channels
 * @param mixing channels by components; a column is a component's scalp pattern, and its peak is positive
 * @param means of the channels
 * @param varianceShares of the channels' total, for each component
 * @param interference the power of the other sources in each component over its own, as EFICA predicts it; empty for
 *     the other algorithms
 */
@StoredAs("Decomposition")
public record Decomposition(
        Matrix unmixing,
        Matrix mixing,
        double[] means,
        double[] varianceShares,
        double[] interference,
        int rank,
        int samples,
        int iterations,
        boolean converged,
        List<String> warnings) {
    public Decomposition {
        warnings = List.copyOf(warnings);
    }

    public Decomposition alsoWarning(List<String> more) {
        List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new Decomposition(
                unmixing, mixing, means, varianceShares, interference, rank, samples, iterations, converged, all);
    }

    /** For data of other means than those that were fitted. */
    public Decomposition withMeans(double[] others) {
        return new Decomposition(
                unmixing, mixing, others, varianceShares, interference, rank, samples, iterations, converged, warnings);
    }

    public int order() {
        return unmixing.rows();
    }

    public boolean tooFewSamples() {
        return samples < FixedOrderIca.samplesNeeded(order());
    }

    /** Components by samples, from channels by samples. */
    public Matrix components(Matrix signals) {
        return SampleBlocks.centred(signals, means).combined(unmixing).toMatrix();
    }
}
