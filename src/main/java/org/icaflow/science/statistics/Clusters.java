package org.icaflow.science.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;

/**
 * Finds clusters of adjacent points whose statistics pass a threshold in one direction (Maris and Oostenveld 2007).
 *
 * @param adjacent the neighbours of each point
 * @param twoSided whether negative statistics form clusters too
 */
public record Clusters(int[][] adjacent, double threshold, boolean twoSided) {
    /**
     * @param points in rising order
     * @param mass the sum of their statistics
     */
    @StoredAs("Cluster")
    public record Cluster(int[] points, double mass, double p) {}

    private interface Visitor {
        void visit(int[] members, int count, double mass);
    }

    /** The neighbours in a map that is laid out row after row. A time course is one row. */
    public static int[][] grid(int rows, int columns) {
        return product(
                IntStream.range(0, rows)
                        .mapToObj(row -> IntStream.of(row - 1, row + 1)
                                .filter(other -> other >= 0 && other < rows)
                                .toArray())
                        .toArray(int[][]::new),
                columns);
    }

    /** Likewise, where the rows are electrodes that have these neighbours. */
    public static int[][] product(int[][] neighbours, int columns) {
        return IntStream.range(0, neighbours.length * columns)
                .mapToObj(point -> IntStream.concat(
                                IntStream.of(point - 1, point + 1)
                                        .filter(other -> other >= 0 && other / columns == point / columns),
                                Arrays.stream(neighbours[point / columns]).map(row -> row * columns + point % columns))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The largest absolute mass of any cluster; 0 if there is none. */
    public double heaviest(double[] map) {
        double[] heaviest = {0};
        forEach(map, (members, count, mass) -> heaviest[0] = Math.max(heaviest[0], Math.abs(mass)));
        return heaviest[0];
    }

    /**
     * The heaviest first.
     *
     * @param permuted the {@link #heaviest} mass under each relabelling
     */
    public List<Cluster> find(double[] map, double[] permuted) {
        List<Cluster> found = new ArrayList<>();
        forEach(
                map,
                (members, count, mass) -> found.add(new Cluster(
                        Arrays.stream(members, 0, count).sorted().toArray(),
                        mass,
                        Design.pValue(Math.abs(mass), permuted))));
        found.sort(Comparator.comparingDouble(cluster -> -Math.abs(cluster.mass)));
        return found;
    }

    private void forEach(double[] map, Visitor visitor) {
        boolean[] seen = new boolean[map.length];
        int[] members = new int[map.length];
        for (int start = 0; start < map.length; start++) {
            if (!((twoSided ? Math.abs(map[start]) : map[start]) > threshold) || seen[start]) {
                continue;
            }
            double sign = Math.signum(map[start]);
            double mass = 0;
            int count = 1;
            members[0] = start;
            seen[start] = true;
            for (int next = 0; next < count; next++) {
                mass += map[members[next]];
                for (int other : adjacent[members[next]]) {
                    if (!seen[other] && sign * map[other] > threshold) {
                        seen[other] = true;
                        members[count++] = other;
                    }
                }
            }
            visitor.visit(members, count, mass);
        }
    }
}
