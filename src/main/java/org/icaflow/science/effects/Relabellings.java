package org.icaflow.science.effects;

import java.util.Random;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;

/** The permutations of a test: all that there are where they are few, and else a random sample. */
public final class Relabellings {
    public static final int MOST = 2000;

    /** With more observations than this, half as many permutations keep the test cheap. */
    private static final int MANY_OBSERVATIONS = 500;

    private Relabellings() {}

    /** Each observation's class under each permutation. The true labels come first. */
    static int[][] of(Observations observations, Seed seed) {
        int[][] strata = Indices.members(observations.stratumOf());
        int[][] all = new int[count(observations)][];
        boolean exact = isExact(observations);
        Random random = seed.random();
        all[0] = observations.classOf();
        for (int i = 1; i < all.length; i++) {
            all[i] = all[i - 1].clone();
            if (exact) {
                advance(all[i], strata);
            } else {
                shuffle(all[i], strata, random);
            }
        }
        return all;
    }

    /** With the true labels. */
    public static int count(Observations observations) {
        return isExact(observations)
                ? (int) Math.round(distinct(observations))
                : observations.count() > MANY_OBSERVATIONS ? MOST / 2 : MOST;
    }

    /** Whether every permutation is tried. */
    public static boolean isExact(Observations observations) {
        return distinct(observations) <= 1.05 * MOST;
    }

    private static double distinct(Observations observations) {
        double count = 1;
        for (int[] stratum : Indices.members(observations.stratumOf())) {
            int[] seen = new int[observations.classes()];
            for (int i = 0; i < stratum.length; i++) {
                count = count * (i + 1) / ++seen[observations.classOf()[stratum[i]]];
            }
        }
        return count;
    }

    /** The share of the permutations' statistics that are at least as large. Equal ones may differ by rounding. */
    public static double pValue(double statistic, double[] permuted) {
        int asLarge = 0;
        for (double other : permuted) {
            asLarge += other >= statistic * (1 - 1e-9) ? 1 : 0;
        }
        return Double.isNaN(statistic) ? Double.NaN : (double) asLarge / permuted.length;
    }

    private static void shuffle(int[] classOf, int[][] strata, Random random) {
        for (int[] stratum : strata) {
            for (int i = stratum.length - 1; i > 0; i--) {
                swap(classOf, stratum[i], stratum[random.nextInt(i + 1)]);
            }
        }
    }

    /** Counts like an odometer whose wheels are the strata, so that it comes round through every labelling once. */
    private static void advance(int[] classOf, int[][] strata) {
        for (int[] stratum : strata) {
            int pivot = stratum.length - 2;
            while (pivot >= 0 && classOf[stratum[pivot]] >= classOf[stratum[pivot + 1]]) {
                pivot--;
            }
            if (pivot >= 0) {
                int larger = stratum.length - 1;
                while (classOf[stratum[larger]] <= classOf[stratum[pivot]]) {
                    larger--;
                }
                swap(classOf, stratum[pivot], stratum[larger]);
            }
            for (int left = pivot + 1, right = stratum.length - 1; left < right; left++, right--) {
                swap(classOf, stratum[left], stratum[right]);
            }
            if (pivot >= 0) {
                return;
            }
        }
    }

    private static void swap(int[] values, int one, int other) {
        int held = values[one];
        values[one] = values[other];
        values[other] = held;
    }
}
