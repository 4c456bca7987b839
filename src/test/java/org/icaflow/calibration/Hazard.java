package org.icaflow.calibration;

/** What makes a naive test go wrong. */
enum Hazard {
    /** Twice as many people or recordings in one class as in the other. */
    UNEQUAL_CLASSES,
    /** Everyone has both classes, one in recordings three times as long. */
    UNEQUAL_LENGTHS,
    /** Each recording drifts, and has its events in eight blocks of four, in random order. */
    BLOCKS,
    /** Each epoch shares half of its samples with the next, and a quarter of them are targets. */
    OVERLAPPING_EPOCHS,

    /** The groups have the same ages and sexes, which are covariates. */
    MATCHED,
    /** One group is older, and age is a covariate. */
    OLDER_GROUP,
    /** Six sites have unlike shares of the classes, and the site is a covariate. */
    UNLIKE_SITES,
    /** Each patient resembles one control, and the pair is a covariate. */
    PAIRS,

    /** Nine trials of one class for each of the other. */
    RARE_TRIALS,
    /** Two mean amplitudes are named beforehand. */
    MEASURES,

    /** The rest are stronger in one class, and are no effect. */
    DRIFT,
    MAINS,
    BLINKS,
    MUSCLE,
    /** One class grows commoner as a recording goes on, and the features change too. */
    TIME,

    /** A skewed number for each person is predicted. */
    NUMBER_OF_PEOPLE,
    /** A number for each trial is predicted. It drifts, and so do the features. */
    NUMBER_OF_TRIALS,

    /** The model learns on one day and is tested on another. */
    TRANSFER,
    /** Three classes are compared in pairs. */
    CONTRASTS,

    /** Nothing but people, sessions and recordings that differ. */
    RANDOM_LABELS;

    /** Whether something other than the brain truly tells the classes, so that only the claim must stay away. */
    boolean isConfounded() {
        return compareTo(DRIFT) >= 0 && compareTo(TIME) <= 0;
    }

    boolean hasCovariates() {
        return compareTo(MATCHED) >= 0 && compareTo(PAIRS) <= 0;
    }

    boolean isNumeric() {
        return this == NUMBER_OF_PEOPLE || this == NUMBER_OF_TRIALS;
    }
}
