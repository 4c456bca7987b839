package org.icaflow.science.statistics;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** Tests across people whether their maps differ from zero, by clusters of the one-sample t under flips of sign. */
public final class SignFlips {
    private SignFlips() {}

    /**
     * Clusters form at an uncorrected p of 0.05.
     *
     * @param maps two or more people by points, each less its chance level
     * @param adjacent such as {@link Clusters#grid}
     * @param twoSided false to look only above zero
     */
    public static List<Clusters.Cluster> clusters(
            double[][] maps, int[][] adjacent, boolean twoSided, Seed seed, int mostFlips) {
        int people = maps.length;
        Clusters clusters = new Clusters(
                adjacent,
                new TDistribution(null, people - 1).inverseCumulativeProbability(1 - Design.ALPHA / (twoSided ? 2 : 1)),
                twoSided);
        double[] squares = new double[adjacent.length];
        for (double[] map : maps) {
            for (int point = 0; point < squares.length; point++) {
                squares[point] += map[point] * map[point];
            }
        }
        List<int[]> flips = flips(people, seed, mostFlips);
        return clusters.find(
                t(maps, squares, IntStream.range(0, 2 * people).toArray()),
                Parallel.map(flips.size(), flip -> clusters.heaviest(t(maps, squares, flips.get(flip)))).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    /** A person's map and its negative are two units, which a relabelling may swap. */
    static List<int[]> flips(int people, Seed seed, int most) {
        return Design.ofUnits(
                        Design.Level.PERSON,
                        IntStream.range(0, 2 * people).map(unit -> unit / 2).toArray(),
                        IntStream.range(0, 2 * people).map(unit -> unit % 2).toArray())
                .relabellings(seed, most);
    }

    static double[] t(double[][] maps, double[] squares, int[] donors) {
        int people = maps.length;
        double[] t = new double[squares.length];
        for (int person = 0; person < people; person++) {
            Vectors.addScaled(t, donors[2 * person] == 2 * person ? 1 : -1, maps[person], 0);
        }
        for (int point = 0; point < t.length; point++) {
            // The floor keeps t finite where everyone has the same value.
            double spread = Math.max(people * squares[point] - t[point] * t[point], 1e-12 * squares[point]);
            t[point] /= Math.sqrt(spread / (people - 1));
        }
        return t;
    }
}
