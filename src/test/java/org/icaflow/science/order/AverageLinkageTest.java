package org.icaflow.science.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.api.Test;

class AverageLinkageTest {
    @Test
    void equalsMergingTheNearestPairOneAtATime() {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int dimensions = 3 + trial % 3;
            double[][] vectors = new double[80][];
            Arrays.setAll(
                    vectors, i -> Vectors.unit(random.doubles(dimensions, -1, 1).toArray()));
            List<List<Integer>> found = AverageLinkage.clusters(vectors, 0.1).stream()
                    .map(members -> Arrays.stream(members).boxed().toList())
                    .toList();
            assertThat(found).hasSizeLessThan(80).containsExactlyInAnyOrderElementsOf(byDefinition(vectors, 0.1));
        }
    }

    private static List<List<Integer>> byDefinition(double[][] vectors, double cut) {
        List<List<Integer>> clusters = new ArrayList<>();
        for (int i = 0; i < vectors.length; i++) {
            clusters.add(new ArrayList<>(List.of(i)));
        }
        while (true) {
            double least = cut;
            int[] pair = null;
            for (int a = 0; a < clusters.size(); a++) {
                for (int b = 0; b < a; b++) {
                    double distance = meanDistance(vectors, clusters.get(a), clusters.get(b));
                    if (distance <= least) {
                        least = distance;
                        pair = new int[] {a, b};
                    }
                }
            }
            if (pair == null) {
                return clusters;
            }
            clusters.get(pair[1]).addAll(clusters.remove(pair[0]));
            clusters.get(pair[1]).sort(null);
        }
    }

    private static double meanDistance(double[][] vectors, List<Integer> first, List<Integer> second) {
        double sum = 0;
        for (int i : first) {
            for (int j : second) {
                sum += 1 - Vectors.dot(vectors[i], vectors[j]);
            }
        }
        return sum / first.size() / second.size();
    }
}
