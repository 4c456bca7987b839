package org.icaflow.science.classify;

/** What a model of other people makes of a table's rows, under each target that is tested. */
public interface SharedScores {
    /** Fitted values, as ridge codes them, by the table's rows. */
    double[][] of(int target);
}
