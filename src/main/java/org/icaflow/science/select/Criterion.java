package org.icaflow.science.select;

/** How well a set of columns tells the classes apart. Higher is better. */
public enum Criterion {
    /** The scatter between the class means, measured against the scatter within the classes. */
    INTER_INTRA,
    /** The fraction of rows whose nearest neighbour in another group has their class. */
    NEAREST_NEIGHBOUR
}
