package org.icaflow.science.select;

/** How a set of columns is looked for. */
public enum Search {
    FORWARD,
    BACKWARD,
    BRANCH_AND_BOUND,
    /** Keeps every column. */
    NONE
}
