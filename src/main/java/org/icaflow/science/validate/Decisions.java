package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * What a classifier made of some rows, with its scores.
 *
 * @param scores rows by classes; the higher, the likelier
 */
public record Decisions(int[] rows, int[] predicted, Matrix scores) {
    public static Decisions byHighest(int[] rows, Matrix scores) {
        return new Decisions(
                rows,
                Arrays.stream(scores.values()).mapToInt(Vectors::indexOfLargest).toArray(),
                scores);
    }

    public static Decisions joined(List<Decisions> parts) {
        double[][] scores = parts.stream()
                .flatMap(part -> Arrays.stream(part.scores.values()))
                .toArray(double[][]::new);
        return new Decisions(
                parts.stream().flatMapToInt(part -> Arrays.stream(part.rows)).toArray(),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.predicted))
                        .toArray(),
                new Matrix(scores.length, parts.get(0).scores.columns(), scores));
    }

    /** The commonest prediction at these places. The higher summed score breaks a tie, so that no label's spelling does. */
    public int vote(int[] places) {
        int[] votes = new int[scores.columns()];
        double[] sums = new double[scores.columns()];
        for (int place : places) {
            votes[predicted[place]]++;
            Vectors.addScaled(sums, 1, scores.row(place), 0);
        }
        int winner = 0;
        for (int label = 1; label < votes.length; label++) {
            winner = votes[label] > votes[winner] || (votes[label] == votes[winner] && sums[label] > sums[winner])
                    ? label
                    : winner;
        }
        return winner;
    }

    /** Each group, whose rows share their class, counts once for its vote. */
    public Confusion byVote(int[] groupOf, Labels labels) {
        return byGroup(groupOf).confusion(labels);
    }

    /** One decision for each group, which stands at its first row: its vote, and the mean of its scores. */
    public Decisions byGroup(int[] groupOf) {
        int[][] places = places(groupOf);
        return new Decisions(
                Arrays.stream(places).mapToInt(own -> rows[own[0]]).toArray(),
                Arrays.stream(places).mapToInt(this::vote).toArray(),
                Matrix.of(Arrays.stream(places)
                        .map(own -> Descriptive.mean(scores.rowsAt(own)))
                        .toArray(double[][]::new)));
    }

    public Decisions at(int[] places) {
        return new Decisions(Indices.pick(rows, places), Indices.pick(predicted, places), scores.rowsAt(places));
    }

    /** Each row counts once. */
    public Confusion confusion(Labels labels) {
        Confusion confusion = Confusion.empty(labels.classes().size());
        IntStream.range(0, rows.length).forEach(i -> confusion.counts()[labels.classOf()[rows[i]]][predicted[i]]++);
        return confusion;
    }

    /** The area under the ROC curve: the mean over the groups, and over each class against the rest. */
    public double auc(int[] groupOf, Labels labels) {
        return Arrays.stream(places(groupOf))
                .mapToDouble(places -> IntStream.range(0, scores.columns())
                        .mapToDouble(label -> auc(places, label, labels))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private double auc(int[] places, int label, Labels labels) {
        double[] ranks = new NaturalRanking()
                .rank(Arrays.stream(places)
                        .mapToDouble(place -> scores.get(place, label))
                        .toArray());
        int[] own = Indices.where(places.length, i -> labels.classOf()[rows[places[i]]] == label);
        double count = own.length;
        return (Arrays.stream(Indices.pick(ranks, own)).sum() - count * (count + 1) / 2)
                / (count * (places.length - count));
    }

    /** For each group that has rows here, their places. */
    public int[][] places(int[] groupOf) {
        return Indices.members(Indices.renumbered(Indices.pick(groupOf, rows)));
    }
}
