package org.icaflow.science.time;

import java.util.function.IntFunction;
import org.icaflow.science.numeric.Matrix;

/**
 * The samples of trials, which all have the same times.
 *
 * @param byRow for each row of the study, times by channels
 */
public record TrialSamples(IntFunction<Matrix> byRow, int times, int channels) {
    /** One row for each trial and time: a trial's times follow each other. The samples are not copied. */
    Matrix at(int[] rows, int... places) {
        double[][] samples = new double[rows.length * places.length][];
        for (int i = 0; i < rows.length; i++) {
            Matrix trial = byRow.apply(rows[i]);
            for (int j = 0; j < places.length; j++) {
                samples[i * places.length + j] = trial.row(places[j]);
            }
        }
        return new Matrix(samples.length, channels, samples);
    }
}
