package org.icaflow.science.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Vectors;

/** The sensitivity for one class at each rate of false alarms, as its score's threshold falls. */
public record RocCurve(double[] falseAlarms, double[] sensitivities) {
    private static final int STEPS = 200;

    /** With several owners, the mean of their curves at even steps. */
    public static RocCurve of(Decisions cases, Labels labels, int label, int[] ownerOf) {
        List<RocCurve> each = Arrays.stream(cases.places(ownerOf))
                .map(places -> of(cases.at(places), labels, label))
                .filter(curve -> Double.isFinite(curve.falseAlarms[0] + curve.sensitivities[0]))
                .toList();
        if (each.size() == 1 && each.get(0).falseAlarms.length <= STEPS) {
            return each.get(0);
        }
        double[] rates = IntStream.rangeClosed(-1, STEPS)
                .mapToDouble(step -> Math.max(0, step) / (double) STEPS)
                .toArray();
        return new RocCurve(
                rates,
                IntStream.range(0, rates.length)
                        .mapToDouble(step -> step == 0
                                ? 0
                                : each.stream()
                                        .mapToDouble(curve -> curve.at(rates[step]))
                                        .average()
                                        .orElse(Double.NaN))
                        .toArray());
    }

    private static RocCurve of(Decisions cases, Labels labels, int label) {
        double[] scores = cases.scores().column(label);
        int[] order = Vectors.descending(scores);
        List<int[]> counts = new ArrayList<>(List.of(new int[2]));
        int[] passed = new int[2];
        for (int rank = 0; rank < order.length; rank++) {
            passed[labels.classOf()[cases.rows()[order[rank]]] == label ? 1 : 0]++;
            if (rank + 1 == order.length || scores[order[rank + 1]] != scores[order[rank]]) {
                counts.add(passed.clone());
            }
        }
        return new RocCurve(
                counts.stream()
                        .mapToDouble(point -> (double) point[0] / passed[0])
                        .toArray(),
                counts.stream()
                        .mapToDouble(point -> (double) point[1] / passed[1])
                        .toArray());
    }

    private double at(double rate) {
        int next = IntStream.range(0, falseAlarms.length)
                .filter(point -> falseAlarms[point] > rate)
                .findFirst()
                .orElse(0);
        return next == 0
                ? 1
                : sensitivities[next - 1]
                        + (sensitivities[next] - sensitivities[next - 1])
                                * (rate - falseAlarms[next - 1])
                                / (falseAlarms[next] - falseAlarms[next - 1]);
    }
}
