package org.icaflow.science.effects;

import java.util.Arrays;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * The sums and sums of squares of every feature by class, under one labelling, and the statistics that follow from them.
 * The values are centred within their strata, which makes the paired t the one-sample t of a class's values. A constant
 * feature gives NaN.
 */
final class ClassSums {
    /** Keeps the statistic of a feature finite whose classes have no spread at all. */
    private static final double LEAST_SPREAD = 1e-12;

    /** What all labellings share. */
    static final class Sample {
        private final Observations observations;
        private final boolean paired;
        private final int[] sizes;
        private final int residualFreedom;

        /** This class is not summed: it has what the others leave of the totals. */
        private final int largest;

        /** Makes up for the variance that centring takes from small strata; 1 for one stratum. */
        private final double inflation;

        private final double[][] values;
        private final double[] squares;

        /** @param centred features by observations */
        Sample(Observations observations, double[][] centred) {
            this.observations = observations;
            paired = observations.isPaired();
            sizes = observations.sizes();
            largest =
                    Vectors.indexOfLargest(Arrays.stream(sizes).asDoubleStream().toArray());
            residualFreedom = observations.residualFreedom();
            inflation = (observations.count() - 2.0) / (observations.count() - observations.strata() - 1);
            values = new Matrix(centred.length, observations.count(), centred)
                    .transpose()
                    .values();
            squares = Arrays.stream(centred)
                    .mapToDouble(feature -> Vectors.dot(feature, feature))
                    .toArray();
        }

        ClassSums under(int[] classOf) {
            return new ClassSums(this, classOf);
        }
    }

    private final Sample sample;
    private final double[][] sums;
    private final double[][] squares;

    private ClassSums(Sample sample, int[] classOf) {
        this.sample = sample;
        int classes = sample.sizes.length;
        sums = new double[classes][sample.squares.length];
        squares = new double[classes][sample.squares.length];
        int largest = sample.largest;
        for (int one = 0; one < classOf.length; one++) {
            if (classOf[one] != largest) {
                add(sample.values[one], sums[classOf[one]], squares[classOf[one]]);
            }
        }
        squares[largest] = sample.squares.clone();
        for (int label = 0; label < classes; label++) {
            if (label != largest) {
                Vectors.addScaled(sums[largest], -1, sums[label], 0);
                Vectors.addScaled(squares[largest], -1, squares[label], 0);
            }
        }
    }

    private static void add(double[] values, double[] sums, double[] squares) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
            squares[i] += values[i] * values[i];
        }
    }

    /** Of a class against the rest: the paired t, or else Welch's. */
    double[] t(int label) {
        double[] t = new double[sample.squares.length];
        for (int feature = 0; feature < t.length; feature++) {
            t[feature] = sample.paired
                    ? mean(label, feature) / Math.sqrt(squaredError(label, feature))
                    : difference(label, feature)
                            / Math.sqrt(sample.inflation
                                    * (squaredError(label, feature) + squaredErrorOfRest(label, feature)));
        }
        return t;
    }

    /** Of that t; after Welch and Satterthwaite where it is not paired. */
    double freedom(int label, int feature) {
        if (sample.paired) {
            return sample.sizes[label] - 1;
        }
        double own = squaredError(label, feature);
        double rest = squaredErrorOfRest(label, feature);
        double share = own / (own + rest);
        return 1
                / (share * share / (sample.sizes[label] - 1) + (1 - share) * (1 - share) / (rest(label) - 1))
                / sample.inflation;
    }

    /** Cohen's d: over the deviation of the differences where paired, and else over the pooled deviation. */
    double standardised(int label, int feature) {
        double own = sample.sizes[label];
        if (sample.paired) {
            return mean(label, feature) / Math.sqrt(spread(label, feature) / (own - 1));
        }
        double pooled = (spread(label, feature) + spreadOfRest(label, feature)) / (own + rest(label) - 2);
        return difference(label, feature) / Math.sqrt(sample.inflation * pooled);
    }

    /** Of the analysis of variance: one-way, or with repeated measures where paired. */
    double[] f() {
        double[] f = new double[sample.squares.length];
        for (int feature = 0; feature < f.length; feature++) {
            double between = 0;
            for (int label = 0; label < sums.length; label++) {
                between += sums[label][feature] * mean(label, feature);
            }
            f[feature] = between
                    / (sums.length - 1)
                    / (floored(sample.squares[feature] - between, feature) / sample.residualFreedom);
        }
        return f;
    }

    /** Of a class's mean, without what lies between strata (Morey's correction of the centred values). */
    double standardError(int label, int feature) {
        double count = sample.observations.count();
        int strata = sample.observations.strata();
        return Math.sqrt(squaredError(label, feature) * (strata == 1 ? 1 : count / (count - strata)));
    }

    private double rest(int label) {
        return sample.values.length - sample.sizes[label];
    }

    private double mean(int label, int feature) {
        return sums[label][feature] / sample.sizes[label];
    }

    private double difference(int label, int feature) {
        return mean(label, feature) + sums[label][feature] / rest(label);
    }

    private double spread(int label, int feature) {
        return floored(squares[label][feature] - sums[label][feature] * mean(label, feature), feature);
    }

    private double spreadOfRest(int label, int feature) {
        double sum = sums[label][feature];
        return floored(sample.squares[feature] - squares[label][feature] - sum * sum / rest(label), feature);
    }

    private double squaredError(int label, int feature) {
        return spread(label, feature) / (sample.sizes[label] * (sample.sizes[label] - 1.0));
    }

    private double squaredErrorOfRest(int label, int feature) {
        return spreadOfRest(label, feature) / (rest(label) * (rest(label) - 1));
    }

    private double floored(double spread, int feature) {
        return Math.max(spread, LEAST_SPREAD * sample.squares[feature]);
    }
}
