package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/** Tests the features again without a suspect property. Where that cannot be done, a feature that it can reach gets 0. */
record Controls(Observations observations, FeatureMeans features, double[][] covariates, Statistic.Maps measured) {

    private static final double LOW_UP_TO = 4;

    /** Gives the t of a contrast, by feature. */
    IntFunction<double[]> of(Confound suspect) {
        double[][] terms = observations.means(suspect.terms());
        return switch (suspect.control()) {
            case NONE -> label -> new double[features.columns().size()];
            case DETRENDED -> tested(features.detrended(), covariates);
            case EQUAL_AMPLITUDE -> tested(atEqualAmplitude(terms[0]), covariates);
            case REGRESSED -> regressed(terms);
            case COMMON_REFERENCE -> rereferenced(regressed(terms));
            case ABOVE_4_HZ -> label -> keeping(label, feature -> band(feature).low() >= LOW_UP_TO);
            case BELOW_20_HZ -> this::withoutHighFrequencies;
        };
    }

    private IntFunction<double[]> tested(double[][] values, double[][] terms) {
        return Statistic.of(observations, values, terms)
                .under(observations.design().unitOf())::t;
    }

    private IntFunction<double[]> regressed(double[][] terms) {
        return tested(
                features.values(),
                Stream.of(covariates, terms).flatMap(Arrays::stream).toArray(double[][]::new));
    }

    /** Band powers and amplitudes are known under the average reference. Of the rest, the property is regressed out. */
    private IntFunction<double[]> rereferenced(IntFunction<double[]> rest) {
        List<String> names = Column.names(features.columns());
        IntFunction<double[]> common = tested(
                IntStream.range(0, names.size())
                        .mapToObj(feature ->
                                features.rereferenced().getOrDefault(names.get(feature), features.values()[feature]))
                        .toArray(double[][]::new),
                covariates);
        return label -> {
            double[] t = common.apply(label);
            double[] others = rest.apply(label);
            Arrays.setAll(
                    t,
                    feature -> features.rereferenced().containsKey(names.get(feature)) ? t[feature] : others[feature]);
            return t;
        };
    }

    private double[] keeping(int label, IntPredicate kept) {
        double[] t = measured.t(label);
        Arrays.setAll(t, feature -> kept.test(feature) ? t[feature] : 0);
        return t;
    }

    private Column.Hertz band(int feature) {
        return Objects.requireNonNullElse(
                features.columns().get(feature).band(), new Column.Hertz(0, Double.POSITIVE_INFINITY));
    }

    private double[][] atEqualAmplitude(double[] logAmplitudes) {
        double[][] equal = new double[features.columns().size()][logAmplitudes.length];
        for (int feature = 0; feature < equal.length; feature++) {
            Column column = features.columns().get(feature);
            double[] values = features.values()[feature];
            int degree = ScalpFeatures.degree(column);
            Arrays.setAll(
                    equal[feature],
                    one -> column.logged()
                            ? values[one] - degree * logAmplitudes[one]
                            : values[one] * StrictMath.exp(-degree * logAmplitudes[one]));
        }
        return equal;
    }

    /**
     * Muscle is strongest at the rim, and a filter acts on all electrodes alike. So neither explains a power that
     * changes twice as much at an inner electrode as at the rim and at the median one. Nor do they shift an average.
     */
    private double[] withoutHighFrequencies(int label) {
        List<Column> columns = features.columns();
        double[] regressor = observations.centred(observations.regressor(label))[0];
        double[] changes = Arrays.stream(features.values())
                .mapToDouble(values -> Math.abs(Vectors.dot(values, regressor)))
                .toArray();
        IntPredicate atRim =
                feature -> columns.get(feature).electrodes().stream().anyMatch(Nuisances::isAtRim);
        int[] kindOf = Indices.numbered(columns.stream().map(Column::feature).toList());
        double[] explained = Arrays.stream(Indices.members(kindOf))
                .mapToDouble(kind -> 2
                        * Math.max(
                                Descriptive.median(Indices.pick(changes, kind)),
                                Arrays.stream(kind)
                                        .filter(atRim)
                                        .mapToDouble(feature -> changes[feature])
                                        .max()
                                        .orElse(0)))
                .toArray();
        return keeping(label, feature -> {
            Column column = columns.get(feature);
            return column.time() != null
                    || (band(feature).high() <= Nuisances.HIGH_FROM
                            && column.electrodes().stream()
                                    .noneMatch(electrode -> Nuisances.reachesBelow20(electrode, band(feature))))
                    || (column.band() != null
                            && ScalpFeatures.degree(column) == 2
                            && changes[feature] > explained[kindOf[feature]]);
        });
    }
}
