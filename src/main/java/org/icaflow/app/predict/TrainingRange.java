package org.icaflow.app.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.icaflow.base.Numerals;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.numeric.Descriptive;

/**
 * What the recordings that a model was trained on were like. A model says nothing about a recording far outside that,
 * however sure its scores look.
 */
record TrainingRange(List<Nuisances> trained) {
    /** By so many standard deviations a recording may lie beyond the range of the study. */
    private static final double DEVIATIONS = 2;

    /** @param leeway how far beyond that range is allowed however alike the study's recordings are */
    private record Aspect(
            String name,
            String measure,
            ToDoubleFunction<Nuisances> of,
            double leeway,
            DoubleFunction<String> spelled,
            String advice) {}

    private static final List<Aspect> ASPECTS = List.of(
            new Aspect(
                    "amplitude",
                    "the standard deviation",
                    own -> Math.log(own.amplitude()),
                    Math.log(3),
                    log -> Numerals.significant(Math.exp(log), 2) + " µV",
                    "Check its unit and the amplifier's gain"),
            new Aspect(
                    "spectrum",
                    "the slope of log power against log frequency",
                    TrainingRange::slope,
                    0.5,
                    slope -> Numerals.fixed(slope, 1),
                    "Check that it is EEG, and that it was filtered as the study's recordings were"),
            new Aspect(
                    "reference",
                    "the mean correlation between electrodes",
                    Nuisances::correlation,
                    0.15,
                    correlation -> Numerals.fixed(correlation, 2),
                    "Give it the study's reference, or run the pipeline again with preprocess.reference: average"));

    /** Of log power against log frequency, from 2 Hz to the top of the kept band. EEG has about -1 to -2, and white noise 0. */
    private static double slope(Nuisances recording) {
        SimpleRegression fit = new SimpleRegression();
        for (double low = 2; low * 1.5 <= recording.top(); low *= 1.5) {
            double power = Descriptive.mean(recording.spectrum().between(low, low * 1.5));
            if (power > 0) {
                fit.addData(Math.log(low), Math.log(power));
            }
        }
        return fit.getSlope();
    }

    /** Each names what is wrong with the recording. */
    List<String> problems(String file, Nuisances recording) {
        List<String> problems = new ArrayList<>();
        for (Aspect aspect : ASPECTS) {
            double[] known = trained.stream()
                    .mapToDouble(aspect.of)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double value = aspect.of.applyAsDouble(recording);
            if (known.length < 2) {
                continue;
            }
            double leeway = Math.max(aspect.leeway, DEVIATIONS * Descriptive.robustDeviation(known));
            if (value < known[0] - leeway || value > known[known.length - 1] + leeway) {
                problems.add(file + " is far outside what the model was trained on in its " + aspect.name + ": "
                        + aspect.measure + " is " + aspect.spelled.apply(value)
                        + ", and in the study's recordings from " + aspect.spelled.apply(known[0]) + " to "
                        + aspect.spelled.apply(known[known.length - 1]) + ". " + aspect.advice + ".");
            }
        }
        return problems;
    }
}
