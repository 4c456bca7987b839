package org.icaflow.science.ica.task;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Timeline;

/** A one-way analysis of variance of every measure of every component, judged against permuted labels. */
final class PermutationTest {
    static final int PERMUTATIONS = 1999;

    /** A measure whose sum of squares is below this does not vary. */
    private static final double CONSTANT = 1e-18;

    private final Design design;
    private final int classes;
    /** The units whose strata hold several classes. */
    private final int[] used;
    /** Units by measures: centred within each stratum, and each measure of unit length. */
    private final double[][] values;

    /** @param measured by trial; NaN where it has no sample for a measure */
    PermutationTest(List<Epoch> trials, List<double[]> measured, int classes) {
        this.classes = classes;
        design = Design.ofClasses(
                new Timeline(
                        trials.stream().mapToInt(Epoch::subject).toArray(),
                        trials.stream().mapToInt(Epoch::recording).toArray(),
                        IntStream.range(0, trials.size()).toArray(),
                        trials.stream().mapToDouble(Epoch::event).toArray()),
                trials.stream().mapToInt(Epoch::label).toArray());
        int[] held = Design.labelsHeld(design.stratumOf(), design.labelOf());
        used = Indices.where(design.units(), unit -> held[design.stratumOf()[unit]] > 1);
        double[][] all = measured.toArray(double[][]::new);
        values = Arrays.stream(Indices.members(design.unitOf()))
                .map(rows -> mean(all, rows))
                .toArray(double[][]::new);
        for (int[] stratum : Indices.members(design.stratumOf())) {
            double[] mean = mean(values, stratum);
            // A missing measure takes its stratum's mean, which reads no label.
            Arrays.stream(stratum)
                    .forEach(unit -> values[unit] = Arrays.stream(Vectors.minus(values[unit], mean))
                            .map(value -> Double.isNaN(value) || held[design.stratumOf()[unit]] == 1 ? 0 : value)
                            .toArray());
        }
        double[] squares = new double[all[0].length];
        Arrays.stream(values).forEach(row -> Arrays.setAll(squares, i -> squares[i] + row[i] * row[i]));
        Arrays.stream(values)
                .forEach(row -> Arrays.setAll(row, i -> squares[i] < CONSTANT ? 0 : row[i] / Math.sqrt(squares[i])));
    }

    private static double[] mean(double[][] all, int[] rows) {
        return IntStream.range(0, all[0].length)
                .mapToDouble(i -> Arrays.stream(rows)
                        .mapToDouble(row -> all[row][i])
                        .filter(value -> !Double.isNaN(value))
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** @param measures the names of each component's measures, which lie component after component */
    ClassContrast run(List<String> measures, Seed seed) {
        int each = measures.size();
        int components = values[0].length / each;
        // Always drawn at random, so that the maxima of several fits can be combined.
        List<double[]> permuted = Parallel.map(PERMUTATIONS, i -> {
            double[] shares = shares(Indices.pick(design.labelOf(), design.relabelling(seed, i)));
            return IntStream.range(0, components)
                    .mapToDouble(k -> Arrays.stream(shares, k * each, (k + 1) * each)
                            .max()
                            .orElseThrow())
                    .toArray();
        });
        double freedom = used.length
                - (double) Arrays.stream(Indices.pick(design.stratumOf(), used))
                        .distinct()
                        .count();
        double[] observed = shares(design.labelOf());
        double[][] sums = sums(design.labelOf());
        int[] sizes = sizes(design.labelOf());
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
                            Design.pValue(observed[best], own));
                })
                .toList();
        double[] maxima = permuted.stream()
                .mapToDouble(shares -> freedom * shares[Vectors.indexOfLargest(shares)])
                .toArray();
        ClassContrast.Level level = switch (design.level()) {
            case PERSON -> ClassContrast.Level.SUBJECT;
            case RECORDING -> ClassContrast.Level.RECORDING;
            case BLOCK -> ClassContrast.Level.BLOCK;
            case EVENT -> ClassContrast.Level.TRIAL;
        };
        return new ClassContrast(level, used.length, differences, maxima);
    }

    private double[] shares(int[] labels) {
        double[][] sums = sums(labels);
        int[] sizes = sizes(labels);
        double[] shares = new double[sums[0].length];
        for (int c = 0; c < classes; c++) {
            for (int i = 0; i < shares.length && sizes[c] > 0; i++) {
                shares[i] += sums[c][i] * sums[c][i] / sizes[c];
            }
        }
        return shares;
    }

    private double[][] sums(int[] labels) {
        double[][] sums = new double[classes][values[0].length];
        Arrays.stream(used).forEach(unit -> Vectors.addScaled(sums[labels[unit]], 1, values[unit]));
        return sums;
    }

    private int[] sizes(int[] labels) {
        int[] sizes = new int[classes];
        Arrays.stream(used).forEach(unit -> sizes[labels[unit]]++);
        return sizes;
    }
}
