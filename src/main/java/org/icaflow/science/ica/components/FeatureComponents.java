package org.icaflow.science.ica.components;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Link;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.ModelOrder;

/** ICA of one feature across the electrodes, with each component linked to an electrode (Vavrecka et al., 2010). */
public final class FeatureComponents {
    private FeatureComponents() {}

    /** Refuses what no feature of so many electrodes would allow. */
    public static void check(IcaSettings settings, int channels) {
        ModelOrder.check(settings, channels);
    }

    /**
     * An order above this one feature's rank is lowered to it, since the other features may well reach it.
     *
     * @param feature electrodes by segments
     */
    public static LinkedUnmixing fit(Matrix feature, IcaSettings settings, Seed seed) {
        return fit(feature, new int[] {feature.columns()}, settings, seed);
    }

    /** @param runs the numbers of segments that follow each other without a gap, which SOBI and AMUSE heed */
    public static LinkedUnmixing fit(Matrix feature, int[] runs, IcaSettings settings, Seed seed) {
        MixedSignals observed = new MixedSignals(feature, runs, null);
        PrincipalAxes axes = feature.columns() < 2 ? null : new PrincipalAxes(observed);
        if (axes == null || axes.rank() == 0) {
            Matrix identity = Matrix.identity(feature.rows());
            return new LinkedUnmixing(identity, identity, 0, 0, true, true, axes == null);
        }
        Integer asked = settings.order().number();
        int order = asked == null ? axes.rank() : Math.min(asked, axes.rank());
        Decomposition fit = settings.order().estimator() == null
                ? axes.whiten(order, settings.decorrelation()).decompose(settings, seed)
                : ModelOrder.fit(observed, settings, seed, Checkpoints.none());
        return link(fit, settings.link());
    }

    /** The runs of segments: one ends with its recording, or where the next segment starts later than is usual. */
    public static int[] runs(int[] recordings, double[] starts) {
        double step = IntStream.range(1, starts.length)
                .filter(i -> recordings[i] == recordings[i - 1])
                .mapToDouble(i -> starts[i] - starts[i - 1])
                .filter(gap -> gap > 0)
                .min()
                .orElse(Double.NaN);
        int[] edges = IntStream.rangeClosed(0, starts.length)
                .filter(i -> i == 0
                        || i == starts.length
                        || recordings[i] != recordings[i - 1]
                        || Math.abs(starts[i] - starts[i - 1]) > 1.5 * step)
                .toArray();
        return IntStream.range(1, edges.length)
                .map(i -> edges[i] - edges[i - 1])
                .toArray();
    }

    private static LinkedUnmixing link(Decomposition fit, Link link) {
        int[] componentOf = componentOfEachElectrode(fit.unmixing(), link);
        double[][] unmixing = new double[componentOf.length][];
        double[][] patterns = new double[componentOf.length][];
        for (int electrode = 0; electrode < componentOf.length; electrode++) {
            double[] row = fit.unmixing().row(componentOf[electrode]);
            double sign = row[electrode] < 0 ? -1 : 1;
            unmixing[electrode] = Vectors.scaled(row, sign);
            patterns[electrode] = Vectors.scaled(fit.mixing().column(componentOf[electrode]), sign);
        }
        return new LinkedUnmixing(
                Matrix.of(unmixing),
                Matrix.of(patterns),
                fit.rank(),
                fit.iterations(),
                fit.converged(),
                false,
                fit.tooFewSamples());
    }

    /** An electrode left over repeats the component that weighs it most: zeros would give its recording away. */
    static int[] componentOfEachElectrode(Matrix unmixing, Link link) {
        Matrix weights = Matrix.of(Arrays.stream(unmixing.values())
                .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                .toArray(double[][]::new));
        if (link == Link.GREEDY && weights.rows() == weights.columns()) {
            return greedy(weights);
        }
        int[] assigned = Assignment.best(weights);
        Arrays.setAll(
                assigned,
                e -> assigned[e] == Assignment.NONE ? Vectors.indexOfLargest(weights.column(e)) : assigned[e]);
        return assigned;
    }

    private static int[] greedy(Matrix weights) {
        int[] componentOf = new int[weights.columns()];
        for (int electrode = 0; electrode < componentOf.length; electrode++) {
            componentOf[electrode] = Vectors.indexOfLargest(weights.column(electrode));
            Arrays.fill(weights.row(componentOf[electrode]), -1);
        }
        return componentOf;
    }
}
