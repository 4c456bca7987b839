package org.icaflow.science.ica.components;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * The independent components of a signal, each named after an electrode so that fits to other data can be compared.
 *
 * @param unmixing sources by channels; a source comes out in its microvolts at its electrode
 * @param electrodes each source's, by its place among the channels, in rising order
 */
@StoredAs("SignalSources")
public record Sources(Matrix unmixing, int[] electrodes) {
    /** More samples than this add little to a fit but time and memory. */
    public static final int ENOUGH_SAMPLES = 200_000;

    /** Joins segments for a fit. Each is centred, which takes out the offsets of recordings and most of their drift. */
    public static MixedSignals joined(int segments, IntFunction<Matrix> segment) {
        Matrix first = segment.apply(0);
        int length = first.columns();
        int taken = Math.min(segments, Math.max(1, ENOUGH_SAMPLES / length));
        Matrix joined = Matrix.zeros(first.rows(), taken * length);
        for (int i = 0; i < taken; i++) {
            Matrix samples = segment.apply((int) ((long) i * segments / taken));
            for (int channel = 0; channel < samples.rows(); channel++) {
                System.arraycopy(Descriptive.centred(samples.row(channel)), 0, joined.row(channel), i * length, length);
            }
        }
        int[] runs = new int[taken];
        Arrays.fill(runs, length);
        return new MixedSignals(joined, runs, null);
    }

    /** The names put the most variance at the named electrodes, so weak sources, which differ by fit, take none from strong ones. */
    public static Sources of(Decomposition fit) {
        Matrix weights = Matrix.of(Arrays.stream(fit.mixing().transpose().values())
                .map(pattern ->
                        Arrays.stream(pattern).map(weight -> weight * weight).toArray())
                .toArray(double[][]::new));
        int[] componentAt = Assignment.best(weights);
        int[] electrodes = Indices.where(componentAt.length, electrode -> componentAt[electrode] != Assignment.NONE);
        return new Sources(
                Matrix.of(Arrays.stream(electrodes)
                        .mapToObj(at -> Vectors.scaled(
                                fit.unmixing().row(componentAt[at]),
                                fit.mixing().get(at, componentAt[at])))
                        .toArray(double[][]::new)),
                electrodes);
    }
}
