package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/**
 * The rows that one model learns from, and those that it is tested on. Both are in rising order.
 *
 * @param weights of the training rows, with a mean of 1
 * @param groups of the training rows: what a model leaves out in turn to tune itself
 */
public record Split(int[] training, int[] test, double[] weights, int[] groups) {
    private static final int INNER_FOLDS = 5;

    /** @param preferred by row of the table, the groups to tune on unless they would leave a class unlearned */
    static Split of(RowOrigins layout, Labels labels, int[] training, int[] test, int[] preferred) {
        int[] recordings = Indices.renumbered(Indices.pick(layout.recordings(), training));
        int[] trials = Indices.renumbered(Indices.pick(layout.trials(), training));
        long trialCount = Indices.groupCount(trials);
        int[] blocks = Arrays.stream(trials)
                .map(trial -> (int) (trial * (long) INNER_FOLDS / trialCount))
                .toArray();
        int[][] ofClasses = Indices.members(Indices.pick(labels.classOf(), training));
        int[] groups = Stream.of(Indices.pick(preferred, training), recordings, blocks)
                .filter(tried -> Arrays.stream(ofClasses)
                        .allMatch(own ->
                                own.length == 0 || Arrays.stream(own).anyMatch(i -> tried[i] != tried[own[0]])))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, training.length).toArray());
        return new Split(training, test, Indices.equalisingWeights(recordings), Indices.renumbered(groups));
    }

    /** Every training row weighs the same, and is a group of its own. */
    public static Split ofRows(int[] training, int[] test) {
        return new Split(
                training,
                test,
                Vectors.filled(training.length, 1),
                IntStream.range(0, training.length).toArray());
    }

    /** Splits of the training rows alone, in up to five folds of whole groups, which are shuffled and lined up by class. */
    public List<Split> inner(Target target, Seed seed) {
        int[][] placesOf = Indices.members(groups);
        int[] line = Arrays.stream(seed.permutation(placesOf.length))
                .boxed()
                .sorted(Comparator.comparingInt(group -> target.commonest(Indices.pick(training, placesOf[group]))))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] foldOf = new int[line.length];
        IntStream.range(0, line.length).forEach(place -> foldOf[line[place]] = place % INNER_FOLDS);
        return IntStream.range(0, line.length < 2 ? 0 : Math.min(INNER_FOLDS, line.length))
                .mapToObj(fold -> without(place -> foldOf[groups[place]] == fold))
                .toList();
    }

    private Split without(IntPredicate isTested) {
        int[] kept = Indices.where(training.length, isTested.negate());
        double[] own = Indices.pick(weights, kept);
        return new Split(
                Indices.pick(training, kept),
                Indices.pick(training, Indices.where(training.length, isTested)),
                Vectors.scaled(own, own.length / Vectors.sum(own)),
                Indices.renumbered(Indices.pick(groups, kept)));
    }
}
