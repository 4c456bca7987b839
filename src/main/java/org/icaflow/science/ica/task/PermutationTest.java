package org.icaflow.science.ica.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** A one-way analysis of variance of every measure of every component, judged against permuted labels. */
final class PermutationTest {
    static final int PERMUTATIONS = 1999;

    /** A measure whose sum of squares is below this does not vary. */
    private static final double CONSTANT = 1e-18;

    private final Units units;
    private final int classes;

    /** Units by measures: centred within each stratum, and each measure of unit length. */
    private final List<double[]> values = new ArrayList<>();

    private final int[] labels;

    PermutationTest(Units units, int classes) {
        this.units = units;
        this.classes = classes;
        labels = units.strata().stream()
                .flatMap(List::stream)
                .mapToInt(unit -> unit.place().label())
                .toArray();
        for (List<Units.Unit> stratum : units.strata()) {
            double[] mean = Units.mean(stratum).values();
            // A missing measure takes its stratum's mean, which reads no label.
            stratum.forEach(unit -> values.add(Arrays.stream(Vectors.minus(unit.values(), mean))
                    .map(v -> Double.isNaN(v) ? 0 : v)
                    .toArray()));
        }
        double[] squares = new double[values.get(0).length];
        values.forEach(row -> Arrays.setAll(squares, i -> squares[i] + row[i] * row[i]));
        values.forEach(row -> Arrays.setAll(row, i -> squares[i] < CONSTANT ? 0 : row[i] / Math.sqrt(squares[i])));
    }

    /** @param measures the names of each component's measures, which lie component after component */
    ClassContrast run(List<String> measures, Seed seed) {
        int each = measures.size();
        int components = values.get(0).length / each;
        List<double[]> permuted = Parallel.map(PERMUTATIONS, i -> {
            double[] shares = shares(permuted(seed.then(i)));
            return IntStream.range(0, components)
                    .mapToDouble(k -> Arrays.stream(shares, k * each, (k + 1) * each)
                            .max()
                            .orElseThrow())
                    .toArray();
        });
        double freedom = labels.length - units.strata().size();
        double[] observed = shares(labels);
        double[][] sums = sums(labels);
        int[] sizes = sizes(labels);
        List<ClassContrast.Difference> differences = IntStream.range(0, components)
                .mapToObj(k -> {
                    int best =
                            k * each + Vectors.indexOfLargest(Arrays.copyOfRange(observed, k * each, (k + 1) * each));
                    double[] means = IntStream.range(0, classes)
                            .mapToDouble(c -> sums[c][best] / Math.max(1, sizes[c]))
                            .toArray();
                    double[] own =
                            permuted.stream().mapToDouble(shares -> shares[k]).toArray();
                    return new ClassContrast.Difference(
                            measures.get(best % each),
                            observed[best],
                            freedom * observed[best],
                            Vectors.indexOfLargest(means),
                            ClassContrast.familyWise(observed[best], own));
                })
                .toList();
        double[] maxima = permuted.stream()
                .mapToDouble(shares -> freedom * shares[Vectors.indexOfLargest(shares)])
                .toArray();
        return new ClassContrast(units.level(), labels.length, differences, maxima);
    }

    private int[] permuted(Seed seed) {
        int[] moved = new int[labels.length];
        int start = 0;
        for (List<Units.Unit> stratum : units.strata()) {
            int[] order = seed.then(start).permutation(stratum.size());
            for (int i = 0; i < order.length; i++) {
                moved[start + i] = labels[start + order[i]];
            }
            start += order.length;
        }
        return moved;
    }

    private double[] shares(int[] given) {
        double[][] sums = sums(given);
        int[] sizes = sizes(given);
        double[] shares = new double[sums[0].length];
        for (int c = 0; c < classes; c++) {
            for (int i = 0; i < shares.length && sizes[c] > 0; i++) {
                shares[i] += sums[c][i] * sums[c][i] / sizes[c];
            }
        }
        return shares;
    }

    private double[][] sums(int[] given) {
        double[][] sums = new double[classes][values.get(0).length];
        for (int unit = 0; unit < given.length; unit++) {
            Vectors.addScaled(sums[given[unit]], 1, values.get(unit), 0);
        }
        return sums;
    }

    private int[] sizes(int[] given) {
        int[] sizes = new int[classes];
        Arrays.stream(given).forEach(label -> sizes[label]++);
        return sizes;
    }
}
