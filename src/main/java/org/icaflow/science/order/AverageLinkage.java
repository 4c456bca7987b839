package org.icaflow.science.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Vectors;

/**
 * Hierarchical clustering with average linkage, of unit vectors at distance 1 - a.b, cut at a given height.
 *
 * <p>The mean distance between two clusters is 1 minus the product of their mean vectors, so no table of distances is
 * kept. Clusters that merge below the cut hold a pair of vectors that near; hence each connected group of near vectors
 * is clustered alone.
 */
final class AverageLinkage {
    private AverageLinkage() {}

    private record Cluster(int[] members, double[] mean) {
        double distanceTo(Cluster other) {
            return 1 - Vectors.dot(mean, other.mean);
        }

        Cluster mergedWith(Cluster other) {
            int[] all = IntStream.concat(Arrays.stream(members), Arrays.stream(other.members))
                    .sorted()
                    .toArray();
            double[] merged = new double[mean.length];
            Arrays.setAll(merged, i -> (members.length * mean[i] + other.members.length * other.mean[i]) / all.length);
            return new Cluster(all, merged);
        }
    }

    /** The indices in each cluster, ascending. */
    static List<int[]> clusters(double[][] vectors, double cut) {
        List<int[]> clusters = new ArrayList<>();
        int[] left = IntStream.range(0, vectors.length).toArray();
        int grouped = 0;
        while (grouped < left.length) {
            int end = gatherGroup(vectors, cut, left, grouped);
            List<Cluster> group = new ArrayList<>();
            Arrays.stream(left, grouped, end).sorted().forEach(i -> group.add(new Cluster(new int[] {i}, vectors[i])));
            agglomerate(group, cut, clusters);
            grouped = end;
        }
        return clusters;
    }

    /** Moves all that is connected to indices[from] next to it, and gives the end of that group. */
    private static int gatherGroup(double[][] vectors, double cut, int[] indices, int from) {
        int end = from + 1;
        for (int member = from; member < end; member++) {
            double[] vector = vectors[indices[member]];
            for (int other = end; other < indices.length; other++) {
                int index = indices[other];
                if (1 - Vectors.dot(vector, vectors[index]) <= cut) {
                    indices[other] = indices[end];
                    indices[end++] = index;
                }
            }
        }
        return end;
    }

    /** The nearest-neighbour chain. Merging brings nothing nearer, so a cluster with no neighbour in reach is done. */
    private static void agglomerate(List<Cluster> open, double cut, List<int[]> done) {
        Deque<Cluster> chain = new ArrayDeque<>();
        while (!open.isEmpty() || !chain.isEmpty()) {
            Cluster last = chain.isEmpty() ? open.remove(open.size() - 1) : chain.pop();
            double[] closeness =
                    open.stream().mapToDouble(other -> -last.distanceTo(other)).toArray();
            int nearest = Vectors.indexOfLargest(closeness);
            double toOpen = open.isEmpty() ? Double.POSITIVE_INFINITY : -closeness[nearest];
            double toPrevious = chain.isEmpty() ? Double.POSITIVE_INFINITY : last.distanceTo(chain.getFirst());
            if (Math.min(toOpen, toPrevious) > cut) {
                done.add(last.members);
            } else if (toPrevious <= toOpen) {
                open.add(last.mergedWith(chain.pop()));
            } else {
                chain.push(last);
                chain.push(open.remove(nearest));
            }
        }
    }
}
