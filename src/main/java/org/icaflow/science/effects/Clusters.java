package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.features.Column;

/** Finds clusters over frequency or time and neighbouring electrodes (Maris and Oostenveld 2007). */
final class Clusters {
    private final int[][] adjacent;
    private final double threshold;

    private record Point(String electrode, int step) {}

    private interface Visitor {
        void visit(int[] members, int count, double mass);
    }

    private Clusters(int[][] adjacent, double threshold) {
        this.adjacent = adjacent;
        this.threshold = threshold;
    }

    /** Empty unless the columns are those of a spectrum or a waveform. */
    static Optional<Clusters> among(List<Column> columns, Map<String, List<String>> neighbours, double threshold) {
        if (!ScalpFeatures.formCurves(columns)) {
            return Optional.empty();
        }
        double[] steps = columns.stream()
                .mapToDouble(ScalpFeatures::place)
                .distinct()
                .sorted()
                .toArray();
        List<Point> points = columns.stream()
                .map(column ->
                        new Point(column.electrodes().get(0), Arrays.binarySearch(steps, ScalpFeatures.place(column))))
                .toList();
        Map<Point, Integer> indexOf = new HashMap<>();
        IntStream.range(0, points.size()).forEach(index -> indexOf.put(points.get(index), index));
        int[][] adjacent = points.stream()
                .map(point -> Stream.concat(
                                Stream.of(
                                        new Point(point.electrode(), point.step() - 1),
                                        new Point(point.electrode(), point.step() + 1)),
                                neighbours.getOrDefault(point.electrode(), List.of()).stream()
                                        .map(other -> new Point(other, point.step())))
                        .mapToInt(other -> indexOf.getOrDefault(other, -1))
                        .filter(index -> index >= 0)
                        .toArray())
                .toArray(int[][]::new);
        return Optional.of(new Clusters(adjacent, threshold));
    }

    /** The largest absolute mass of any cluster; 0 if there is none. */
    double heaviest(double[] t) {
        double[] heaviest = {0};
        forEach(t, (members, count, mass) -> heaviest[0] = Math.max(heaviest[0], Math.abs(mass)));
        return heaviest[0];
    }

    /** @param permuted the heaviest mass under each permutation */
    List<Effects.Cluster> find(Effects.Contrast contrast, double[] permuted) {
        List<Effects.Cluster> found = new ArrayList<>();
        forEach(
                contrast.t(),
                (members, count, mass) -> found.add(new Effects.Cluster(
                        contrast.label(),
                        Arrays.stream(members, 0, count).sorted().toArray(),
                        mass,
                        Relabellings.pValue(Math.abs(mass), permuted))));
        return found;
    }

    private void forEach(double[] t, Visitor visitor) {
        boolean[] seen = new boolean[t.length];
        int[] members = new int[t.length];
        for (int start = 0; start < t.length; start++) {
            if (seen[start] || !(Math.abs(t[start]) > threshold)) {
                continue;
            }
            double sign = Math.signum(t[start]);
            double mass = 0;
            int count = 1;
            members[0] = start;
            seen[start] = true;
            for (int next = 0; next < count; next++) {
                mass += t[members[next]];
                for (int other : adjacent[members[next]]) {
                    if (!seen[other] && sign * t[other] > threshold) {
                        seen[other] = true;
                        members[count++] = other;
                    }
                }
            }
            visitor.visit(members, count, mass);
        }
    }
}
