package org.icaflow.select;

import java.util.List;

/** All that a stopped search needs to go on. */
public sealed interface SearchState {
    /** The steps of a greedy search so far. */
    record Path(List<Step> steps) implements SearchState {}

    /** A column that was added or removed, and the criterion after that. */
    record Step(int column, double score) {}

    /** Branch-and-bound's unexplored branches, and the subsets that may yet be the answer. */
    record Tree(List<Branch> open, List<Subset> leaders) implements SearchState {}

    /** The subsets with all the chosen columns and the rest from the free ones. None scores above the bound. */
    record Branch(int[] chosen, int[] free, double bound) {}

    /** Columns with their criterion. */
    record Subset(int[] columns, double score) {}
}
