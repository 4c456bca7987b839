package org.icaflow.science.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/**
 * Whether two cross-validated figures of the same people differ. Each person is tested on a model that the others
 * helped to train, which can double the variance of a mean, so both the test and the interval allow for that.
 *
 * @param low with {@code high}, the 95% interval of the difference, by Student's t
 * @param pValue two-sided, from flips of the people's signs
 */
public record PairedTest(int people, double difference, double low, double high, double pValue) {
    private static final int FLIPS = 9999;

    /** @param differences of two or more people */
    public static PairedTest of(double[] differences) {
        int people = differences.length;
        double mean = Descriptive.mean(differences);
        // Scores that go together so much also vary less among themselves, by one degree of freedom.
        double widening = Math.sqrt(Design.SHARED_TRAINING_VARIANCE * (people - 1) / Math.max(1, people - 2));
        double[][] maps =
                Arrays.stream(differences).mapToObj(own -> new double[] {own}).toArray(double[][]::new);
        double[] squares = {Vectors.dot(differences, differences)};
        if (squares[0] == 0) {
            return new PairedTest(people, 0, 0, 0, 1);
        }
        double[] flipped = SignFlips.flips(people, new Seed(0), FLIPS).stream()
                .mapToDouble(donors -> widening * Math.abs(SignFlips.t(maps, squares, donors)[0]))
                .toArray();
        double reach = new TDistribution(null, people - 1).inverseCumulativeProbability(1 - Design.ALPHA / 2)
                * widening
                * Math.sqrt(Descriptive.sampleVariance(differences) / people);
        return new PairedTest(
                people,
                mean,
                mean - reach,
                mean + reach,
                Design.pValue(
                        Math.abs(
                                SignFlips.t(
                                        maps,
                                        squares,
                                        IntStream.range(0, 2 * people).toArray())[0]),
                        flipped));
    }
}
