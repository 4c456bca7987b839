package org.icaflow.science.ica.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.ica.CleaningSettings;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * Takes components out of signals: x becomes projection x + offset. All else stays, the channels' means and whatever a
 * reduced order left unmodelled included.
 */
@StoredAs("Cleaning")
public record Cleaning(Matrix projection, double[] offset, List<Removed> removed) {

    /**
     * A component that was taken out.
     *
     * @param number from 1
     * @param reference the index of the reference that it follows best, or -1 where there are none
     * @param correlation with that reference, absolute
     * @param varianceShare of the channels' total
     */
    @StoredAs("Removed")
    public record Removed(int number, int reference, double correlation, double varianceShare, double[] pattern) {}

    /**
     * Removes the components that the settings name, or that correlate with a reference.
     *
     * @param signals channels by samples, as they were fitted
     * @param references the EOG or ECG channels by the same samples; there may be none
     */
    public static Cleaning of(Decomposition fit, Matrix signals, Matrix references, CleaningSettings settings) {
        return of(fit, signals, references, settings, List.of());
    }

    /** Also removes the kinds that the settings name, given each component's label. */
    public static Cleaning of(
            Decomposition fit,
            Matrix signals,
            Matrix references,
            CleaningSettings settings,
            List<ComponentLabel> labels) {
        for (int number : settings.components()) {
            BadInputException.require(
                    number <= fit.order(),
                    "has no component " + number + " to remove: its ICA has " + Words.count(fit.order(), "component"));
        }
        Matrix components = fit.components(signals);
        List<Removed> removed = new ArrayList<>();
        for (int k = 0; k < fit.order(); k++) {
            Removed candidate = describe(fit, k, components.row(k), references);
            if (candidate.correlation >= settings.threshold()
                    || settings.components().contains(candidate.number)
                    || (k < labels.size()
                            && settings.removedKinds().contains(labels.get(k).kind()))) {
                removed.add(candidate);
            }
        }
        return without(fit, removed);
    }

    private static Removed describe(Decomposition fit, int k, double[] component, Matrix references) {
        double[] correlations = Arrays.stream(references.values())
                .mapToDouble(reference -> Math.abs(Descriptive.correlation(component, reference)))
                .toArray();
        int best = correlations.length == 0 ? -1 : Vectors.indexOfLargestMagnitude(correlations);
        double correlation = best < 0 ? 0 : correlations[best];
        return new Removed(
                k + 1, best, correlation, fit.varianceShares()[k], fit.mixing().column(k));
    }

    private static Cleaning without(Decomposition fit, List<Removed> removed) {
        int channels = fit.means().length;
        Matrix projection = Matrix.identity(channels);
        double[] offset = new double[channels];
        for (Removed component : removed) {
            double[] weights = fit.unmixing().row(component.number - 1);
            Vectors.addScaled(offset, Vectors.dot(weights, fit.means()), component.pattern);
            for (int channel = 0; channel < channels; channel++) {
                Vectors.addScaled(projection.row(channel), -component.pattern[channel], weights);
            }
        }
        return new Cleaning(projection, offset, List.copyOf(removed));
    }
}
