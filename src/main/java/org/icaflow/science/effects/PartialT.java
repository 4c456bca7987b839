package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * The t of a class or a numeric target in a linear model with the strata and covariates. These leave both the features
 * and each relabelling, and their rank leaves the degrees of freedom.
 */
final class PartialT {
    private final Observations observations;

    /** Orthonormal, and orthogonal to the strata. */
    private final List<double[]> basis = new ArrayList<>();
    /** Each regressor's sum of squares within the strata, which no relabelling changes. */
    private final double[] spreads;
    /** By observation, the one regressor in which it is not 0, and its value there. */
    private final int[] regressorOf;

    private final double[] weights;

    PartialT(Observations observations, double[][] covariates) {
        this.observations = observations;
        for (double[] term : observations.centred(covariates)) {
            extend(basis, term);
        }
        spreads = IntStream.range(0, observations.classes())
                .mapToObj(label -> observations.centred(observations.regressor(label))[0])
                .mapToDouble(own -> Vectors.dot(own, own))
                .toArray();
        double[] target = observations.target();
        weights = target == null
                ? Vectors.filled(observations.count(), 1)
                : observations.centred(target)[0];
        regressorOf = target == null ? observations.design().labelOf() : new int[observations.count()];
    }

    int rank() {
        return basis.size();
    }

    private static void extend(List<double[]> basis, double[] centred) {
        double[] left = residual(basis, centred);
        if (Vectors.dot(left, left) > 0) {
            basis.add(Vectors.unit(left));
        }
    }

    /** Zeros where only rounding is left, which a test would take for data. */
    private static double[] residual(List<double[]> basis, double[] centred) {
        double[] left = centred.clone();
        basis.forEach(direction -> Vectors.addScaled(left, -Vectors.dot(left, direction), direction));
        return Vectors.dot(left, left) > 1e-14 * Vectors.dot(centred, centred) ? left : new double[left.length];
    }

    private static double[] direction(List<double[]> basis, double[] centred) {
        double[] left = residual(basis, centred);
        return Vectors.scaled(left, 1 / Math.sqrt(Vectors.dot(left, left)));
    }

    Statistic of(double[][] features) {
        double[][] directions = Arrays.stream(observations.centred(features))
                .map(feature -> direction(basis, feature))
                .toArray(double[][]::new);
        double[][] values = new Matrix(features.length, observations.count(), directions)
                .transpose()
                .values();
        int freedom = observations.count() - observations.strata() - 1 - rank();
        return new Statistic() {
            @Override
            public Maps under(int[] relabelling) {
                return new Correlations(values, relabelling, freedom);
            }

            @Override
            public EffectSize size(int label) {
                double[] centred = observations.centred(observations.regressor(label))[0];
                double[] left = residual(basis, centred);
                return EffectSize.of(
                        observations, label, freedom, Vectors.dot(left, left) / Vectors.dot(centred, centred));
            }

            @Override
            public int rank() {
                return basis.size();
            }
        };
    }

    private final class Correlations implements Statistic.Maps {
        private final double[][] values;
        private final int[] relabelling;
        private final int freedom;
        /** Regressors by features. The features are free of strata and covariates, so the regressors need not be. */
        private final double[][] products;
        /** What the covariates leave of each regressor's sum of squares. */
        private final double[] left;

        Correlations(double[][] values, int[] relabelling, int freedom) {
            this.values = values;
            this.relabelling = relabelling;
            this.freedom = freedom;
            products = new double[spreads.length][values[0].length];
            left = spreads.clone();
            for (int one = 0; one < values.length; one++) {
                Vectors.addScaled(products[regressorOf[relabelling[one]]], weights[relabelling[one]], values[one]);
            }
            for (double[] direction : basis) {
                double[] along = new double[spreads.length];
                for (int one = 0; one < values.length; one++) {
                    along[regressorOf[relabelling[one]]] += weights[relabelling[one]] * direction[one];
                }
                Arrays.setAll(left, label -> left[label] - along[label] * along[label]);
            }
        }

        private double[] regressor(int label) {
            return observations.centred(Indices.pick(observations.regressor(label), relabelling))[0];
        }

        private double[] correlations(double[] direction) {
            double[] r = new double[values[0].length];
            for (int one = 0; one < values.length; one++) {
                Vectors.addScaled(r, direction[one], values[one]);
            }
            return r;
        }

        @Override
        public double[] t(int label) {
            double[] t = Vectors.scaled(
                    products[label],
                    freedom < 1 || left[label] < 1e-12 * spreads[label] ? Double.NaN : 1 / Math.sqrt(left[label]));
            for (int i = 0; i < t.length; i++) {
                t[i] *= Math.sqrt(freedom / Math.max(1 - t[i] * t[i], ClassSums.LEAST_SPREAD));
            }
            return t;
        }

        @Override
        public double[] f() {
            List<double[]> model = new ArrayList<>(basis);
            IntStream.range(1, observations.classes()).forEach(label -> extend(model, regressor(label)));
            int added = model.size() - rank();
            double[] f = new double[values[0].length];
            for (double[] direction : model.subList(rank(), model.size())) {
                double[] r = correlations(direction);
                Arrays.setAll(f, i -> f[i] + r[i] * r[i]);
            }
            double ratio = freedom < added ? Double.NaN : (freedom + 1.0 - added) / added;
            Arrays.setAll(f, i -> ratio * f[i] / Math.max(1 - f[i], ClassSums.LEAST_SPREAD));
            return f;
        }

        @Override
        public double freedom(int label, int feature) {
            return freedom;
        }

        @Override
        public double standardised(int label, int feature, double t, EffectSize size) {
            return size.isCorrelation() ? t / Math.sqrt(t * t + freedom) : t / Math.sqrt(size.effectiveSize());
        }
    }
}
