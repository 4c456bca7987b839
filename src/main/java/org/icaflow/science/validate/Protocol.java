package org.icaflow.science.validate;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Choice;
import org.icaflow.base.ScopeValue;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.jspecify.annotations.Nullable;

/**
 * A way to cross-validate. It yields the splits, and owns its checks, what it resamples and permutes, and its wording.
 * {@link Protocols} registers each one, so they compare by identity.
 */
public interface Protocol extends Choice, ScopeValue {
    static List<Protocol> all() {
        return Protocols.ALL;
    }

    /** Whether every step is fitted without the test rows. */
    default boolean isHeldOut() {
        return true;
    }

    /** Whether a step that is fitted for each person would see training rows and test rows. */
    default boolean splitsPeople() {
        return true;
    }

    /** For each row, the group that is never split between training and test. */
    int[] groups(RowOrigins layout);

    /** For each row, whose model and score it is. The figure of a study is the mean over these owners. */
    default int[] owners(RowOrigins layout) {
        return new int[layout.rows()];
    }

    /** The subjects who have a model of their own. */
    default int[] modelOwners(StudyCounts study) {
        return new int[0];
    }

    int foldCount(StudyCounts study, FoldChoice choice);

    /** The fold of each group where the pipeline names the folds; else empty. */
    default int[] namedFolds(StudyCounts study, FoldChoice choice) {
        return new int[0];
    }

    default Folds folds(RowOrigins layout, Labels labels, IntPredicate isTested, int count, int[] named, Seed seed) {
        return named.length > 0
                ? Folds.named(groups(layout), named)
                : Folds.stratified(groups(layout), labels, isTested, count, seed);
    }

    /**
     * Whether the folds have to be made again for each permutation. They do if they were stratified by classes that a
     * permutation moves between folds, or the true labels alone would have balanced folds.
     */
    default boolean refolds(StudyCounts study, FoldChoice choice) {
        return false;
    }

    /** Each recording weighs the same, and the model tunes itself on the largest groups that leave every class to learn. */
    default Split split(RowOrigins layout, Labels labels, int[] training, int[] test) {
        return Split.of(layout, labels, training, test, innerGroups(layout));
    }

    /** The splits in which the classifier is tested, once the steps before it are fitted on the trainable rows. */
    default List<Split> splits(RowOrigins layout, Labels labels, int[] foldOf, int[] trainable, int[] tested) {
        return List.of(split(layout, labels, trainable, tested));
    }

    /** Every fold that has rows on both sides, for a model that needs no step fitted before it. */
    default List<Split> splits(RowOrigins layout, Labels labels, Folds folds) {
        return IntStream.range(0, folds.count())
                .mapToObj(fold -> split(
                        layout,
                        labels,
                        folds.trainingRows(layout, fold, Folds.OUTER),
                        folds.testRows(fold, Folds.OUTER)))
                .filter(split -> split.test().length > 0 && split.training().length > 0)
                .toList();
    }

    /** What is left out in turn within the training rows, by a method that tunes itself. */
    default int[] innerGroups(RowOrigins layout) {
        return groups(layout);
    }

    /** For each training row, the group in which it may find no neighbour; null leaves out only the row itself. */
    default int @Nullable [] neighbourhoods(RowOrigins layout, int[] training) {
        int[] groups = Indices.renumbered(Indices.pick(innerGroups(layout), training));
        return Indices.groupCount(groups) > 1 || !splitsPeople()
                ? groups
                : Indices.renumbered(Indices.pick(layout.trials(), training));
    }

    /** The study's design, with no permutation that would change which classes a fold holds unless it is made again. */
    default Design restricted(Design design, RowOrigins layout, Folds folds) {
        return design;
    }

    /** What the bootstrap resamples. */
    default Resampling resampling(RowOrigins layout) {
        return layout.hasSeveralSubjects() ? Resampling.ofSubjects(layout) : Resampling.ofRecordings(layout);
    }

    /** Whether each person can be calibrated on their training and test rows together without misleading. */
    default boolean allowsCalibration(StudyCounts study) {
        return true;
    }

    /** Why the study cannot be validated so, known before any work. Each says what to do. */
    List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested);

    /** Why its figure would mislead for this study, and so cannot be the headline. */
    default Optional<String> flaw(StudyCounts study) {
        return Optional.empty();
    }

    /** What a group is called, in the singular: "subject". */
    String unit();

    /** For headings: "held-out subjects". */
    default String title() {
        return "held-out " + word();
    }

    /** Ends the finding's first line: "in new people". */
    String forWhom();

    /** @param rows what rows are called, such as "segments" */
    String methodsSentence(StudyCounts study, int folds, String rows, Bibliography bibliography);
}
