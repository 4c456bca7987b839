package org.icaflow.science.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Target;

/** How well scores agree with the truth, at many points at once: the AUC of classes, or Pearson's r of numbers. */
public final class Agreement {
    private Agreement() {}

    public static double chance(Target target) {
        return target instanceof Target.Numbers ? 0 : 0.5;
    }

    /**
     * With more than two classes, it is the mean over each class against the rest.
     *
     * @param scores contrasts by units by points
     * @param truth of the units, not all of which may be the same
     */
    static double[] of(float[][][] scores, Target truth) {
        if (truth instanceof Target.Numbers numbers) {
            return correlations(scores[0], numbers.values());
        }
        int[] classOf = ((Target.Classes) truth).classOf();
        List<double[]> areas = new ArrayList<>();
        for (int contrast = 0; contrast < scores.length; contrast++) {
            int label = TimeModel.classOf(contrast, truth);
            int[] own = Indices.where(classOf.length, unit -> classOf[unit] == label);
            if (own.length > 0) {
                areas.add(areas(scores[contrast], own, Indices.where(classOf.length, unit -> classOf[unit] != label)));
            }
        }
        return Descriptive.mean(Matrix.of(areas.toArray(double[][]::new)));
    }

    private static double[] correlations(float[][] scores, double[] truth) {
        double[] column = new double[truth.length];
        return IntStream.range(0, scores[0].length)
                .mapToDouble(point -> {
                    Arrays.setAll(column, unit -> scores[unit][point]);
                    return Descriptive.correlation(column, truth);
                })
                .toArray();
    }

    /** Compares every pair of units. That runs along the points in whole vectors, and so is quicker than sorting. */
    private static double[] areas(float[][] scores, int[] positives, int[] negatives) {
        int[][] keys = Arrays.stream(scores).map(Agreement::keys).toArray(int[][]::new);
        int[] halfWins = new int[keys[0].length];
        for (int positive : positives) {
            for (int negative : negatives) {
                addHalfWins(halfWins, keys[positive], keys[negative]);
            }
        }
        double[] areas = new double[halfWins.length];
        for (int point = 0; point < areas.length; point++) {
            areas[point] = halfWins[point] / (2.0 * positives.length * negatives.length);
        }
        return areas;
    }

    /** Integers in the order of the scores, small enough that no difference of two overflows. */
    private static int[] keys(float[] scores) {
        int[] keys = new int[scores.length];
        for (int point = 0; point < keys.length; point++) {
            int bits = Float.floatToRawIntBits(scores[point] + 0f);
            keys[point] = (bits ^ (bits >> 31 >>> 1)) >> 1;
        }
        return keys;
    }

    /** Two for a higher score, and one for a tie. */
    private static void addHalfWins(int[] halfWins, int[] positive, int[] negative) {
        for (int point = 0; point < halfWins.length; point++) {
            int lag = negative[point] - positive[point];
            halfWins[point] += (lag >>> 31) + ((lag - 1) >>> 31);
        }
    }
}
