package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;

/**
 * How each feature goes with a classifier's score in the test rows (Haufe et al. 2014). Weights also serve to cancel
 * noise, and so cannot be read as a map; this can. It is scaled to a correlation, since the features differ in unit.
 *
 * @param byContrast in the order of {@link Observations#contrasts}
 */
@StoredAs("ClassifierPattern")
public record ClassifierPattern(int folds, List<OfClass> byContrast) {
    /**
     * @param sameSign by feature, the share of folds whose own pattern has the same sign
     * @param agreement the mean correlation between the patterns of two folds; NaN for one fold
     */
    @StoredAs("PatternOfClass")
    public record OfClass(int label, double[] correlations, double[] sameSign, double agreement) {}

    /** @param scores the test rows by classes */
    public record Fold(int[] rows, Matrix scores) {}

    /** @param groupOf by row; the mean of each group, such as a person who has several classes, is taken out first */
    public static ClassifierPattern of(Columns features, int[] groupOf, int[] contrasts, List<Fold> folds) {
        int[] rows =
                folds.stream().flatMapToInt(fold -> Arrays.stream(fold.rows())).toArray();
        int[][] groups = Indices.members(Indices.pick(groupOf, rows));
        List<double[]> scores = Arrays.stream(contrasts)
                .mapToObj(label -> standardised(
                        folds.stream()
                                .flatMapToDouble(fold -> Arrays.stream(leads(fold.scores(), label)))
                                .toArray(),
                        groups))
                .toList();
        double[][][] shares = new double[contrasts.length][folds.size()][features.count()];
        Parallel.forEach(features.count(), feature -> {
            double[] values = standardised(Indices.pick(features.column(feature), rows), groups);
            for (int contrast = 0; contrast < contrasts.length; contrast++) {
                double[] score = scores.get(contrast);
                int at = 0;
                for (int fold = 0; fold < folds.size(); fold++) {
                    double sum = 0;
                    for (int end = at + folds.get(fold).rows().length; at < end; at++) {
                        sum += values[at] * score[at];
                    }
                    shares[contrast][fold][feature] = sum;
                }
            }
        });
        return new ClassifierPattern(
                folds.size(),
                IntStream.range(0, contrasts.length)
                        .mapToObj(i -> summary(contrasts[i], shares[i]))
                        .toList());
    }

    /** A class's score less the mean of all, at a scale that every fold shares. */
    private static double[] leads(Matrix scores, int label) {
        double[] leads = Arrays.stream(scores.values())
                .mapToDouble(row -> row[label] - Arrays.stream(row).sum() / row.length)
                .map(lead -> Double.isFinite(lead) ? lead : 0)
                .toArray();
        return Vectors.scaled(Vectors.unit(leads), Math.sqrt(leads.length));
    }

    /** Of length 1, or zeros where only rounding is left. */
    private static double[] standardised(double[] values, int[][] groups) {
        double[] centred = new double[values.length];
        for (int[] group : groups) {
            double sum = 0;
            for (int i : group) {
                sum += values[i];
            }
            for (int i : group) {
                centred[i] = values[i] - sum / group.length;
            }
        }
        return Vectors.dot(centred, centred) > 1e-22 * Vectors.dot(values, values)
                ? Vectors.unit(centred)
                : new double[values.length];
    }

    /** @param shares folds by features: what each fold adds to the correlation */
    private static OfClass summary(int label, double[][] shares) {
        int features = shares[0].length;
        int[][] all = {IntStream.range(0, features).toArray()};
        double[] total = new double[features];
        double[] directions = new double[features];
        double own = 0;
        for (double[] fold : shares) {
            double[] direction = standardised(fold, all);
            Vectors.addScaled(total, 1, fold, 0);
            Vectors.addScaled(directions, 1, direction, 0);
            own += Vectors.dot(direction, direction);
        }
        double[] sameSign = new double[features];
        Arrays.setAll(
                sameSign,
                feature -> (double) Arrays.stream(shares)
                                .filter(fold -> fold[feature] * total[feature] > 0)
                                .count()
                        / shares.length);
        // The square of a sum holds the product of every pair twice.
        double pairs = shares.length * (shares.length - 1.0);
        return new OfClass(
                label,
                total,
                sameSign,
                pairs == 0 || features < 3 ? Double.NaN : (Vectors.dot(directions, directions) - own) / pairs);
    }
}
