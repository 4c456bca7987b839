package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Objects;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/** The true and the predicted number of each person, recording or trial that has one. */
public record PredictedNumbers(double[] truth, double[] predicted) {
    /** @param unitOf by row, what has one value of the target; its rows' predictions are averaged */
    public static PredictedNumbers of(Decisions decisions, Labels labels, int[] unitOf) {
        Decisions units = decisions.byGroup(unitOf);
        return new PredictedNumbers(
                Indices.pick(Objects.requireNonNull(labels.numbers()), units.rows()),
                units.scores().column(0));
    }

    public double meanAbsoluteError() {
        return Arrays.stream(Vectors.minus(predicted, truth))
                .map(Math::abs)
                .average()
                .orElse(Double.NaN);
    }

    /** NaN for fewer than three, which always lie on a line. */
    public double correlation() {
        return truth.length < 3 ? Double.NaN : Descriptive.correlation(truth, predicted);
    }
}
