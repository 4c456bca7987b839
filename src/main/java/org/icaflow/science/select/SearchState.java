package org.icaflow.science.select;

import java.util.List;
import org.icaflow.base.StoredAs;

/** All that a stopped search needs to go on. */
public sealed interface SearchState {
    /** The steps of a greedy search so far. */
    @StoredAs("Path")
    record Path(List<Move> steps) implements SearchState {}

    /** A column that was added or removed, and the criterion after that. */
    @StoredAs("Step")
    record Move(int column, double score) {}

    /** Branch-and-bound's unexplored branches, and the subsets that may yet be the answer. */
    @StoredAs("Tree")
    record Tree(List<Branch> open, List<Subset> leaders) implements SearchState {}

    /** The subsets with all the chosen columns and the rest from the free ones. None scores above the bound. */
    @StoredAs("Branch")
    record Branch(int[] chosen, int[] free, double bound) {}

    /** Columns with their criterion. */
    @StoredAs("Subset")
    record Subset(int[] columns, double score) {}
}
