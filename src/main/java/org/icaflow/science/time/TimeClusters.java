package org.icaflow.science.time;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Clusters;
import org.icaflow.science.statistics.Clusters.Cluster;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.SignFlips;

/**
 * The one-sided cluster tests of decoding over time.
 *
 * @param leastP the least p that the test could give; NaN without a test
 */
record TimeClusters(List<Cluster> overTime, List<Cluster> overMatrix, double leastP) {
    /** The upper 5% point of the normal distribution. */
    private static final double CLUSTER_FORMING_Z = 1.6448536269514722;

    /** @param labellings for each person, the course under the true labels and then under each permutation */
    static TimeClusters of(List<Matrix> labellings, List<Matrix> matrices, TimeCourses.Test test) {
        List<Matrix> gains =
                labellings.stream().map(own -> lessChance(own, test)).toList();
        if (test.flips() == 0 || gains.size() < 2) {
            return byPermutations(TimeCourses.mean(gains), test.labellings());
        }
        double[] confirming = combinations(gains, test);
        List<Cluster> overTime = flipped(
                        gains.stream().map(own -> own.rowsAt(0)).toList(), test)
                .stream()
                .map(cluster -> confirmed(cluster, Design.pValue(cluster.mass(), confirming)))
                .toList();
        double ofCourse = overTime.isEmpty() ? 1 : overTime.get(0).p();
        return new TimeClusters(
                overTime,
                flipped(matrices.stream().map(own -> lessChance(own, test)).toList(), test).stream()
                        .map(cluster -> confirmed(cluster, ofCourse))
                        .toList(),
                1 / Math.min(test.flips() + 1, StrictMath.pow(2, gains.size())));
    }

    /** A cluster is significant only if a second test is too, and else takes the p of that. */
    private static Cluster confirmed(Cluster cluster, double p) {
        return cluster.p() <= Design.ALPHA && p > Design.ALPHA
                ? new Cluster(cluster.points(), cluster.mass(), p)
                : cluster;
    }

    private static Matrix lessChance(Matrix values, TimeCourses.Test test) {
        return values.mapRows(row -> Vectors.minus(row, Vectors.filled(row.length, test.chance())));
    }

    private static List<Cluster> flipped(List<Matrix> byPerson, TimeCourses.Test test) {
        double[][] maps = byPerson.stream()
                .map(map -> Arrays.stream(map.values())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        return SignFlips.clusters(
                maps,
                Clusters.grid(byPerson.get(0).rows(), byPerson.get(0).columns()),
                false,
                test.seed(),
                test.flips());
    }

    /**
     * The heaviest cluster of t where each person has one of their labellings, drawn at random. Sign flips take a
     * cross-validated score to be symmetric about chance, which it is not with rare classes or a drifting target.
     */
    private static double[] combinations(List<Matrix> gains, TimeCourses.Test test) {
        int people = gains.size();
        Clusters clusters = new Clusters(
                Clusters.grid(1, gains.get(0).columns()),
                new TDistribution(null, people - 1).inverseCumulativeProbability(1 - Design.ALPHA),
                false);
        Random random = test.seed().then("combinations").random();
        return IntStream.range(0, test.flips())
                .mapToDouble(draw -> {
                    Matrix drawn = Matrix.of(gains.stream()
                            .map(own -> own.row(random.nextInt(own.rows())))
                            .toArray(double[][]::new));
                    return clusters.heaviest(Arrays.stream(drawn.transpose().values())
                            .mapToDouble(values ->
                                    Descriptive.mean(values) / Math.sqrt(Descriptive.sampleVariance(values) / people))
                            .toArray());
                })
                .toArray();
    }

    /** Each time is scaled by its spread over all labellings, the true one included, which keeps them exchangeable. */
    private static TimeClusters byPermutations(Matrix gains, double different) {
        if (gains.rows() == 1) {
            return new TimeClusters(List.of(), List.of(), Double.NaN);
        }
        double leastP = 1 / Math.min(gains.rows(), different);
        Matrix z = gains.transpose()
                .mapRows(values -> Vectors.scaled(Vectors.unit(values), Math.sqrt(values.length)))
                .transpose();
        Clusters clusters = new Clusters(Clusters.grid(1, z.columns()), CLUSTER_FORMING_Z, false);
        return new TimeClusters(
                clusters
                        .find(
                                z.row(0),
                                Arrays.stream(z.values())
                                        .skip(1)
                                        .mapToDouble(clusters::heaviest)
                                        .toArray())
                        .stream()
                        .map(cluster -> new Cluster(cluster.points(), cluster.mass(), Math.max(leastP, cluster.p())))
                        .toList(),
                List.of(),
                leastP);
    }
}
