package org.icaflow.science.effects;

import java.util.Arrays;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * The paired t, or else Welch's, from each class's sums and sums of squares. The values are centred within their strata,
 * which makes the paired t the one-sample t of a class's values.
 */
final class ClassSums implements Statistic {
    /** Keeps the statistic of a feature finite whose classes have no spread at all. */
    static final double LEAST_SPREAD = 1e-13;

    private final Observations observations;
    private final boolean paired;
    private final int[] sizes;

    /** This class is not summed: it has what the others leave of the totals. */
    private final int largest;

    /** Makes up for the variance that centring takes from small strata; 1 for one stratum. */
    private final double inflation;

    private final double[][] values;
    private final double[] totals;
    private final double[] floors;

    ClassSums(Observations observations, double[][] features) {
        this.observations = observations;
        paired = observations.isPaired();
        sizes = Arrays.stream(observations.groups()).mapToInt(own -> own.length).toArray();
        largest = Vectors.indexOfLargest(Arrays.stream(sizes).asDoubleStream().toArray());
        inflation = (observations.count() - 2.0) / (observations.count() - observations.strata() - 1);
        double[][] centred = observations.centred(features);
        values = new Matrix(centred.length, observations.count(), centred)
                .transpose()
                .values();
        totals =
                Arrays.stream(centred).mapToDouble(own -> Vectors.dot(own, own)).toArray();
        floors = Vectors.scaled(totals, LEAST_SPREAD);
    }

    @Override
    public Maps under(int[] relabelling) {
        return new Sums(Indices.pick(observations.design().labelOf(), relabelling));
    }

    @Override
    public EffectSize size(int label) {
        return EffectSize.of(observations, label, observations.contrastFreedom(), 1);
    }

    @Override
    public int rank() {
        return 0;
    }

    private final class Sums implements Maps {
        private final double[][] sums = new double[sizes.length][totals.length];
        private final double[][] squares = new double[sizes.length][totals.length];

        Sums(int[] classOf) {
            for (int one = 0; one < classOf.length; one++) {
                if (classOf[one] != largest) {
                    Vectors.addScaled(sums[classOf[one]], 1, values[one]);
                    addSquares(squares[classOf[one]], 1, values[one]);
                }
            }
            squares[largest] = totals.clone();
            for (int label = 0; label < sizes.length; label++) {
                if (label != largest) {
                    Vectors.addScaled(sums[largest], -1, sums[label]);
                    Vectors.addScaled(squares[largest], -1, squares[label]);
                }
            }
        }

        private static void addSquares(double[] squares, double factor, double[] values) {
            for (int i = 0; i < values.length; i++) {
                squares[i] += factor * values[i] * values[i];
            }
        }

        @Override
        public double[] t(int label) {
            // Written out in plain loops, since it runs for every feature, class and relabelling.
            double[] t = new double[totals.length];
            double[] sum = sums[label];
            double[] square = squares[label];
            double own = 1.0 / sizes[label];
            double other = 1 / rest(label);
            double ownError = own / (sizes[label] - 1);
            double otherError = other / (rest(label) - 1);
            if (paired) {
                for (int i = 0; i < t.length; i++) {
                    t[i] = sum[i]
                            * own
                            / Math.sqrt(ownError * (Math.abs(square[i] - sum[i] * sum[i] * own) + floors[i]));
                }
            } else {
                double scale = (own + other) / Math.sqrt(inflation);
                for (int i = 0; i < t.length; i++) {
                    t[i] = sum[i]
                            * scale
                            / Math.sqrt(ownError * (Math.abs(square[i] - sum[i] * sum[i] * own) + floors[i])
                                    + otherError * Math.abs(totals[i] - square[i] - sum[i] * sum[i] * other));
                }
            }
            return t;
        }

        /** After Welch and Satterthwaite where it is not paired. */
        @Override
        public double freedom(int label, int feature) {
            double own = squaredError(label, feature);
            double share = own / (own + squaredErrorOfRest(label, feature));
            return paired
                    ? sizes[label] - 1
                    : 1
                            / (share * share / (sizes[label] - 1) + (1 - share) * (1 - share) / (rest(label) - 1))
                            / inflation;
        }

        /** Over the deviation of the differences where paired, and else over the pooled deviation. */
        @Override
        public double standardised(int label, int feature, double t, EffectSize size) {
            double variance = paired
                    ? spread(label, feature) / (sizes[label] - 1)
                    : inflation * (spread(label, feature) + spreadOfRest(label, feature)) / (values.length - 2);
            return difference(label, feature) / Math.sqrt(variance);
        }

        /** Of the analysis of variance: one-way, or with repeated measures where paired. */
        @Override
        public double[] f() {
            double[] f = new double[totals.length];
            double ratio = observations.residualFreedom() / (sizes.length - 1.0);
            for (int label = 0; label < sums.length; label++) {
                addSquares(f, 1.0 / sizes[label], sums[label]);
            }
            Arrays.setAll(f, feature -> ratio * f[feature] / floored(totals[feature] - f[feature], feature));
            return f;
        }

        private double rest(int label) {
            return values.length - sizes[label];
        }

        private double difference(int label, int feature) {
            return sums[label][feature] * (1.0 / sizes[label] + (paired ? 0 : 1 / rest(label)));
        }

        private double spread(int label, int feature) {
            double sum = sums[label][feature];
            return floored(squares[label][feature] - sum * sum * (1.0 / sizes[label]), feature);
        }

        private double spreadOfRest(int label, int feature) {
            double sum = sums[label][feature];
            return floored(totals[feature] - squares[label][feature] - sum * sum * (1 / rest(label)), feature);
        }

        private double squaredError(int label, int feature) {
            return spread(label, feature) * (1 / (sizes[label] * (sizes[label] - 1.0)));
        }

        private double squaredErrorOfRest(int label, int feature) {
            return spreadOfRest(label, feature) * (1 / (rest(label) * (rest(label) - 1)));
        }

        private double floored(double spread, int feature) {
            return Math.max(spread, floors[feature]);
        }
    }
}
