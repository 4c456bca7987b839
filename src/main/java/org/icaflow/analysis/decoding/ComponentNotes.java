package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.function.Predicate;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.ChannelFeatures;
import org.icaflow.science.ica.components.LinkedUnmixing;
import org.icaflow.science.numeric.Matrix;

/**
 * What a report says of an {@link Unmixing}, which is too large to load for it. The counts are of ICA fits: one for each
 * feature in each group.
 *
 * @param patterns some components by electrodes; each group's has length 1, and this is their mean
 */
@StoredAs("ComponentNotes")
public record ComponentNotes(
        Matrix patterns, int groups, int fits, int constant, int shortOfRank, int unconverged, int tooFewSamples) {

    /** @param columns the components to take the patterns of, as places in the table of all features */
    public static ComponentNotes of(Unmixing unmixing, int[] columns) {
        double[][] patterns = Arrays.stream(columns)
                .mapToObj(column -> meanPattern(unmixing, column))
                .toArray(double[][]::new);
        return new ComponentNotes(
                Matrix.of(patterns),
                unmixing.groupCount(),
                unmixing.fits().size(),
                count(unmixing, LinkedUnmixing::constant),
                count(
                        unmixing,
                        fit -> !fit.constant() && fit.rank() < fit.unmixing().rows()),
                count(unmixing, fit -> !fit.converged()),
                count(unmixing, LinkedUnmixing::tooFewSamples));
    }

    private static int count(Unmixing unmixing, Predicate<LinkedUnmixing> fault) {
        return (int) unmixing.fits().stream().filter(fault).count();
    }

    private static double[] meanPattern(Unmixing unmixing, int column) {
        int features = ChannelFeatures.NAMES.size();
        double[] mean = new double[unmixing.of(0, 0).patterns().columns()];
        for (int group = 0; group < unmixing.groupCount(); group++) {
            double[] pattern = unmixing.of(group, column % features).patterns().row(column / features);
            double squares = 0;
            for (double weight : pattern) {
                squares += weight * weight;
            }
            double scale = squares > 0 ? 1 / (Math.sqrt(squares) * unmixing.groupCount()) : 0;
            Arrays.setAll(mean, electrode -> mean[electrode] + scale * pattern[electrode]);
        }
        return mean;
    }
}
