package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.FastMath;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;

/**
 * 95% intervals of balanced errors from resampling whole groups, those with the same classes among themselves.
 *
 * <p>The plain percentile interval is too narrow here, for two reasons, and is widened for both. Groups are few, which
 * calls for Student's quantile and the unbiased variance. And cross-validated errors are not independent: each of two
 * groups is tested on a model that the other helped to train, and for a rule that is linear in the labels and finds no
 * effect those two terms are equal, which doubles the variance.
 */
public final class Bootstrap {
    private static final int RESAMPLES = 2000;
    private static final double NORMAL_QUANTILE = 1.959963984540054;
    private static final int FEWEST_FOR_A_CORRELATION = 4;

    private final RowOrigins layout;
    private final Labels labels;
    private final int[] groupOf;
    private final int[][] rowsOf;
    private final Seed seed;
    private final int[] ownerOf;

    /** Each group is the whole of a person who has a model of their own. */
    private final boolean groupsAreModels;

    public Bootstrap(RowOrigins layout, Labels labels, Protocol protocol, IntPredicate isTested, Seed seed) {
        this.layout = layout;
        this.labels = labels;
        this.seed = seed;
        ownerOf = protocol.owners(layout);
        groupOf = protocol.resampling(layout).groupOf();
        rowsOf = Arrays.stream(Indices.members(groupOf))
                .map(rows -> Arrays.stream(rows).filter(isTested).toArray())
                .toArray(int[][]::new);
        groupsAreModels = Arrays.equals(groupOf, ownerOf);
    }

    public Interval balancedError(Votes votes) {
        int[][] strata = strata(votes);
        Confusion all = votes.bySegment(layout, labels);
        Interval resampled = interval(votes.balancedError(layout, labels, ownerOf), resample(votes, strata), strata, 0);
        // Holding data out tilts the training data against it, so an error above chance is no evidence of a worse one
        // than chance.
        return new Interval(
                resampled.value(),
                Math.min(resampled.low(), all.chance()),
                Math.max(resampled.high(), unseen(strata, all.chance())));
    }

    /** Of one less a correlation, by the jackknife over the groups on Fisher's scale, and widened in the same way. */
    public Interval ofCorrelation(Target target, int[] rows, double[][] scores, Target.Pooling pooling) {
        double error = target.error(rows, scores, pooling);
        double[] without = Arrays.stream(target.errorsWithoutEach(groupOf, rows, scores, pooling))
                .map(other -> fisher(1 - other))
                .toArray();
        if (without.length < FEWEST_FOR_A_CORRELATION) {
            return new Interval(error, Double.NaN, Double.NaN);
        }
        double reach = new TDistribution(null, without.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(Design.SHARED_TRAINING_VARIANCE * (without.length - 1) * Descriptive.variance(without));
        return new Interval(
                error, 1 - StrictMath.tanh(fisher(1 - error) + reach), 1 - StrictMath.tanh(fisher(1 - error) - reach));
    }

    private static double fisher(double correlation) {
        return FastMath.atanh(correlation * (1 - 1e-9));
    }

    /**
     * The error that groups unlike all those tested could cause, which no resample shows. Their share may be as high as
     * the exact binomial bound for none in n, where n is less if they count unequally. One that has a single class can
     * be wholly wrong, and another is at chance.
     */
    private double unseen(int[][] strata, double chance) {
        int[] tested = groupsOf(strata);
        boolean oneClassEach = Arrays.stream(tested)
                .allMatch(group -> Arrays.stream(Indices.pick(labels.classOf(), rowsOf[group]))
                                .distinct()
                                .count()
                        == 1);
        double[] weights = weights(tested);
        long effective = Math.round(StrictMath.pow(Arrays.stream(weights).sum(), 2)
                / Arrays.stream(weights).map(w -> w * w).sum());
        return (1 - StrictMath.pow(0.025, 1.0 / effective)) * (oneClassEach ? 1 : chance);
    }

    /** By group, how much each counts in the balanced error: the few who have a rare class count the most. */
    private double[] weights(int[] tested) {
        double[] weights = new double[rowsOf.length];
        for (int label = 0; label < labels.classes().size(); label++) {
            int[] holders = holders(tested, label);
            for (int group : holders) {
                weights[group] += 1.0 / holders.length;
            }
        }
        return weights;
    }

    /** The first method's balanced error less the second's, both on the same resamples. */
    public Interval difference(Votes first, Votes second) {
        int[][] strata = strata(first);
        double[] differences = resample(first, strata);
        double[] subtracted = resample(second, strata);
        Arrays.setAll(differences, i -> differences[i] - subtracted[i]);
        double value = first.balancedError(layout, labels, ownerOf) - second.balancedError(layout, labels, ownerOf);
        return interval(value, differences, strata, -1);
    }

    /** The tested groups, gathered by the classes that they have. One alone would never vary, so such are pooled. */
    private int[][] strata(Votes votes) {
        Confusion[] confusions = votes.byGroup(layout, labels, groupOf);
        int[] tested = Indices.where(confusions.length, group -> confusions[group].total() > 0);
        int[] alike = Indices.numbered(Arrays.stream(tested)
                .mapToObj(group -> modelOf(group) + labels.signature(rowsOf[group]))
                .toList());
        int[][] sharing = Indices.members(alike);
        int[] stratumOf = Indices.renumbered(Arrays.stream(alike)
                .map(stratum -> sharing[stratum].length > 1 ? stratum : sharing.length)
                .toArray());
        return Arrays.stream(Indices.members(stratumOf))
                .map(members -> Indices.pick(tested, members))
                .toArray(int[][]::new);
    }

    private static int[] groupsOf(int[][] strata) {
        return Arrays.stream(strata).flatMapToInt(Arrays::stream).toArray();
    }

    private double[] resample(Votes votes, int[][] strata) {
        Confusion[] confusions = votes.byGroup(layout, labels, groupOf);
        Random random = seed.random();
        double[] errors = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Map<Integer, Confusion> byModel = new TreeMap<>();
            for (int[] stratum : strata) {
                for (int draw = 0; draw < stratum.length; draw++) {
                    int group = stratum[random.nextInt(stratum.length)];
                    byModel.computeIfAbsent(
                                    groupsAreModels ? byModel.size() : modelOf(group),
                                    first -> Confusion.empty(votes.classes()))
                            .add(confusions[group]);
                }
            }
            errors[resample] = Confusion.meanBalancedError(byModel.values());
        }
        return errors;
    }

    /** The person whose own error the group is a part of; 0 where the errors are pooled. */
    private int modelOf(int group) {
        return groupsAreModels ? 0 : ownerOf[rowsOf[group][0]];
    }

    private boolean hasAClassOfOne(int[][] strata) {
        int[] tested = groupsOf(strata);
        return IntStream.range(0, labels.classes().size()).anyMatch(label -> holders(tested, label).length == 1);
    }

    private int[] holders(int[] tested, int label) {
        return Arrays.stream(tested)
                .filter(group -> Arrays.stream(rowsOf[group]).anyMatch(row -> labels.classOf()[row] == label))
                .toArray();
    }

    /** The degrees of freedom are Satterthwaite's, for groups that vary alike but count unequally. */
    private Interval interval(double value, double[] resampled, int[][] strata, double least) {
        double[] weights = weights(groupsOf(strata));
        double variance = 0;
        double resampledVariance = 0;
        double uncertainty = 0;
        for (int[] stratum : strata) {
            double part = Arrays.stream(stratum)
                    .mapToDouble(group -> weights[group] * weights[group])
                    .sum();
            variance += part;
            resampledVariance += part * (stratum.length - 1) / stratum.length;
            uncertainty += part * part / Math.max(1, stratum.length - 1);
        }
        if (resampledVariance == 0 || hasAClassOfOne(strata)) {
            return new Interval(value, Double.NaN, Double.NaN);
        }
        double freedom = Math.rint(variance * variance / uncertainty);
        double widening = new TDistribution(null, freedom).inverseCumulativeProbability(0.975)
                / NORMAL_QUANTILE
                * Math.sqrt(Design.SHARED_TRAINING_VARIANCE * variance / resampledVariance);
        Arrays.sort(resampled);
        int tail = RESAMPLES / 40;
        double below = Math.max(0, value - resampled[tail]);
        double above = Math.max(0, resampled[RESAMPLES - 1 - tail] - value);
        return new Interval(value, Math.max(least, value - widening * below), Math.min(1, value + widening * above));
    }
}
