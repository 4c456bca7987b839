package org.icaflow.science.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;

/**
 * How well one class is told from all the others. Each figure is a mean over the owners, and its interval is Wilson's,
 * for as many independent cases as would vary as much as the groups do (for the AUC, DeLong's variance), widened as in
 * {@link Bootstrap}.
 */
@StoredAs("Diagnostic")
public record Diagnostic(Interval auc, Interval sensitivity, Interval specificity) {
    /** Some cases that share an owner, and a number for each whose mean is the owner's figure. */
    private record Sample(int[] rows, double[] values) {}

    /**
     * @param ownerOf by row, whose figure it counts for
     * @param groupOf by row, the independent group that it is in
     */
    public static Diagnostic of(Decisions cases, Labels labels, int label, int[] ownerOf, int[] groupOf) {
        List<List<Sample>> placements = new ArrayList<>();
        List<List<Sample>> found = new ArrayList<>();
        List<List<Sample>> cleared = new ArrayList<>();
        for (int[] places : cases.places(ownerOf)) {
            Decisions own = cases.at(places);
            Decisions with = own.at(Indices.where(places.length, i -> labels.classOf()[own.rows()[i]] == label));
            Decisions without = own.at(Indices.where(places.length, i -> labels.classOf()[own.rows()[i]] != label));
            if (with.rows().length > 0 && without.rows().length > 0) {
                double[] higher = with.scores().column(label);
                double[] lower = without.scores().column(label);
                double[] ranks = Descriptive.ranks(MathArrays.concatenate(higher, lower));
                double[] above = Vectors.filled(lower.length, 1);
                Vectors.addScaled(above, -1, sharesBelow(lower, ranks, higher.length));
                placements.add(List.of(
                        new Sample(with.rows(), sharesBelow(higher, ranks, 0)), new Sample(without.rows(), above)));
                found.add(List.of(new Sample(
                        with.rows(),
                        Arrays.stream(with.predicted())
                                .mapToDouble(guess -> guess == label ? 1 : 0)
                                .toArray())));
                cleared.add(List.of(new Sample(
                        without.rows(),
                        Arrays.stream(without.predicted())
                                .mapToDouble(guess -> guess == label ? 0 : 1)
                                .toArray())));
            }
        }
        boolean oneClassEach = Arrays.stream(Design.labelsHeld(
                        Indices.pick(groupOf, cases.rows()), Indices.pick(labels.classOf(), cases.rows())))
                .allMatch(held -> held <= 1);
        double worst = oneClassEach ? 1 : 0.5;
        return new Diagnostic(
                interval(placements, groupOf, worst),
                interval(found, groupOf, worst),
                interval(cleared, groupOf, worst));
    }

    /** For each value, the share of the others that lie below it, from its rank among all. A tie counts half. */
    private static double[] sharesBelow(double[] values, double[] ranks, int first) {
        double[] amongAll = Arrays.copyOfRange(ranks, first, first + values.length);
        return Vectors.scaled(Vectors.minus(amongAll, Descriptive.ranks(values)), 1.0 / (ranks.length - values.length));
    }

    /** @param worst how far off a group could be that is unlike all those that were tested */
    private static Interval interval(List<List<Sample>> owners, int[] groupOf, double worst) {
        double value = owners.stream()
                .mapToDouble(own -> Descriptive.mean(own.get(0).values))
                .average()
                .orElse(Double.NaN);
        double[] influences = new double[Indices.groupCount(groupOf)];
        List<BitSet> groupsOfSide = Stream.generate(BitSet::new)
                .limit(owners.isEmpty() ? 0 : owners.get(0).size())
                .toList();
        for (List<Sample> own : owners) {
            double mean = Descriptive.mean(own.get(0).values);
            int first = groupOf[own.get(0).rows[0]];
            boolean isOneGroup = own.stream()
                    .flatMapToInt(sample -> Arrays.stream(sample.rows))
                    .allMatch(row -> groupOf[row] == first);
            for (int side = 0; side < own.size(); side++) {
                Sample sample = own.get(side);
                for (int i = 0; i < sample.rows.length; i++) {
                    double deviation = isOneGroup ? (mean - value) / own.size() : sample.values[i] - mean;
                    influences[groupOf[sample.rows[i]]] += deviation / sample.rows.length / owners.size();
                    groupsOfSide.get(side).set(groupOf[sample.rows[i]]);
                }
            }
        }
        int fewest = groupsOfSide.stream().mapToInt(BitSet::cardinality).min().orElse(0);
        if (fewest < 2) {
            return new Interval(value, Double.NaN, Double.NaN);
        }
        BitSet groups = new BitSet();
        groupsOfSide.forEach(groups::or);
        double variance = Design.SHARED_TRAINING_VARIANCE * Vectors.dot(influences, influences) * fewest / (fewest - 1);
        double t = new TDistribution(null, groups.cardinality() - 1).inverseCumulativeProbability(1 - Design.ALPHA / 2);
        // A share of 0 or 1 shows no variance, but where each group is one case, their number gives it.
        double ofOneCase = value * (1 - value) > 0
                ? variance / (value * (1 - value))
                : worst == 1 && groupsOfSide.size() == 1 ? Design.SHARED_TRAINING_VARIANCE / (fewest - 1) : 0;
        double pull = t * t * ofOneCase;
        double middle = (value + pull / 2) / (1 + pull);
        double reach = Math.sqrt(pull * value * (1 - value) + pull * pull / 4) / (1 + pull);
        double unseen = worst * (1 - StrictMath.pow(Design.ALPHA / 2, 1.0 / fewest));
        return new Interval(value, Math.min(middle - reach, 1 - unseen), Math.max(middle + reach, unseen));
    }
}
