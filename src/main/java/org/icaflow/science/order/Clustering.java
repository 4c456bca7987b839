package org.icaflow.science.order;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.WhiteData;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.OrderEstimate.StableComponent;

/**
 * Counts the components that nearly every random start finds (Ruckay, Stastny and Sovka, 2007). Rows are compared as
 * they act on the white data: on the channels, one nearly dependent channel makes all rows alike.
 */
final class Clustering {
    /** Centring a row costs a dimension, and with fewer than this, orthogonal rows could come to look alike. */
    private static final int LEAST_ORDER_TO_CENTRE = 5;

    /** Each row of each run, followed by its negative. */
    private final double[][] rows;

    private final double[][] compared;

    Clustering(List<Trial> runs) {
        rows = runs.stream()
                .flatMap(run -> Arrays.stream(run.values().values()))
                .flatMap(row -> List.of(row, Vectors.scaled(row, -1)).stream())
                .toArray(double[][]::new);
        compared = Arrays.stream(rows).map(Clustering::comparable).toArray(double[][]::new);
    }

    private static double[] comparable(double[] row) {
        return row.length < LEAST_ORDER_TO_CENTRE ? Vectors.unit(row) : Correlations.standardised(row);
    }

    /** The largest first. Of a cluster and its mirror image, the one whose first member is a row as it was found. */
    List<int[]> clusters(double distance) {
        return AverageLinkage.clusters(compared, distance).stream()
                .filter(members -> members[0] % 2 == 0)
                .sorted(Comparator.<int[]>comparingInt(members -> -members.length)
                        .thenComparingInt(members -> members[0]))
                .toList();
    }

    OrderEstimate estimate(Estimate estimate, WhiteData white, int rank, List<String> warnings) {
        List<int[]> clusters = clusters(estimate.distance());
        // 0.95 times 100 must not round up to 96.
        int least = (int) Math.ceil(estimate.share() * estimate.runs() - 1e-9);
        List<StableComponent> stable = clusters.stream()
                .filter(members -> members.length >= least)
                .map(members -> describe(members, white))
                .sorted(Comparator.comparingDouble(one -> -Vectors.dot(one.pattern(), one.pattern())))
                .toList();
        int[] sizes = clusters.stream().mapToInt(members -> members.length).toArray();
        return new OrderEstimate(
                OrderMethod.CLUSTERING, stable.size(), rank, List.of(), sizes, stable, 0, 0, warnings, null);
    }

    private StableComponent describe(int[] members, WhiteData white) {
        double[] sum = new double[rows[0].length];
        for (int member : members) {
            Arrays.setAll(sum, i -> sum[i] + rows[member][i]);
        }
        double[] centre = comparable(sum);
        double[] distances = Arrays.stream(members)
                .mapToDouble(member -> Math.max(0, 1 - Vectors.dot(compared[member], centre)))
                .toArray();
        double spread = Arrays.stream(distances).sum() / members.length;
        double[] deviations = Arrays.stream(distances).map(d -> d - spread).toArray();
        Matrix centroid = Matrix.of(Vectors.unit(sum));
        double[] pattern = white.patternsOf(centroid).row(0);
        double sign = Math.signum(pattern[Vectors.indexOfLargestMagnitude(pattern)]);
        return new StableComponent(
                members.length,
                Vectors.scaled(white.onChannels(centroid).row(0), sign),
                Vectors.scaled(pattern, sign),
                spread,
                Vectors.dot(deviations, deviations) / members.length);
    }
}
