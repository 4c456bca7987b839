package org.icaflow.science.validate;

import java.util.List;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Choice;
import org.icaflow.base.ScopeValue;
import org.icaflow.science.numeric.Seed;

/**
 * A way to cross-validate. It gives the training and test rows, and owns its checks, its resampling, its permutations
 * and its wording. {@link Protocols} registers each one, so they compare by identity.
 */
public interface Protocol extends Choice, ScopeValue {
    static List<Protocol> all() {
        return Protocols.ALL;
    }

    /** Whether every step is fitted without the test rows. */
    boolean isHeldOut();

    /** Whether no person has rows on both sides of a split. */
    default boolean keepsPeopleWhole() {
        return false;
    }

    /** Whether each person has a model of their own, and the error is the mean over the people. */
    default boolean fitsEachPerson() {
        return false;
    }

    /**
     * Whether the folds have to be made again for each permutation. They do if they were stratified by classes that a
     * permutation moves between folds, or the true labels alone would have balanced folds.
     */
    default boolean refolds(StudyCounts study, FoldChoice choice) {
        return false;
    }

    /** Whether each person can be normalised over their training and test rows together without misleading. */
    default boolean suitsNormalising(StudyCounts study) {
        return true;
    }

    /** What is left out in turn within the training rows, by a method that tunes itself. */
    default int[] innerGroups(RowOrigins layout) {
        return groups(layout);
    }

    /** For each row, the group that is never split between training and test. */
    int[] groups(RowOrigins layout);

    int foldCount(StudyCounts study, FoldChoice choice);

    /** The fold of each group where the pipeline names the folds; else empty. */
    default int[] namedFolds(StudyCounts study, FoldChoice choice) {
        return new int[0];
    }

    default Folds folds(RowOrigins layout, Labels labels, int count, int[] named, Seed seed) {
        return named.length > 0
                ? Folds.named(groups(layout), named)
                : Folds.stratified(groups(layout), labels, count, seed);
    }

    /** Why the study cannot be validated so, known before any work. Each says what to do. */
    List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested);

    /** What makes the error misleading for this study. */
    default List<String> cautions(StudyCounts study, int folds, boolean observedPriors) {
        return List.of();
    }

    /** What the bootstrap resamples. */
    default Resampling resampling(RowOrigins layout) {
        return layout.hasSeveralSubjects() ? Resampling.ofSubjects(layout) : Resampling.ofRecordings(layout);
    }

    /** By row, the pools within which people who have one class exchange it in a permutation. */
    default int[] poolsOfPeople(RowOrigins layout, Folds folds) {
        return new int[layout.rows()];
    }

    /** Likewise for the recordings of people who have several classes. */
    default int[] poolsOfRecordings(RowOrigins layout, Folds folds) {
        return layout.subjects();
    }

    /** What a group is called, in the singular: "subject". */
    String unit();

    /** For headings: "held-out subjects". */
    default String title() {
        return "held-out " + word();
    }

    /** The opening of the finding: "For people the model never saw". */
    String forWhom();

    /** @param rows what rows are called, such as "segments" */
    String methodsSentence(int folds, String rows, Bibliography bibliography);
}
