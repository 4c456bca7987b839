package org.icaflow.select;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.base.Doc;
import org.icaflow.base.Words;

/** One way to choose columns. Under {@link Search#NONE} the criterion and the size mean nothing, and are reset. */
public record Selection(
        @Doc("How the columns are looked for; none keeps them all and skips preselection.")
        Search search,

        @Doc("What makes one set of columns better than another.")
        Criterion criterion,

        @Doc("How many columns are kept: a number, or best for the best set on a greedy path.")
        Size size) {
    public static final Selection DEFAULT = new Selection(Search.FORWARD, Criterion.INTER_INTRA, Size.DEFAULT);

    /** The five selections of Vavrecka et al. */
    public static final List<Selection> DEFAULTS = List.of(
            DEFAULT,
            new Selection(Search.FORWARD, Criterion.NEAREST_NEIGHBOUR, Size.DEFAULT),
            new Selection(Search.FORWARD, Criterion.NEAREST_NEIGHBOUR, Size.BEST),
            new Selection(Search.BACKWARD, Criterion.NEAREST_NEIGHBOUR, Size.BEST),
            new Selection(Search.BRANCH_AND_BOUND, Criterion.INTER_INTRA, Size.DEFAULT));

    public Selection {
        if (search == Search.NONE) {
            criterion = Criterion.INTER_INTRA;
            size = Size.DEFAULT;
        }
        if (search == Search.BRANCH_AND_BOUND) {
            require(
                    criterion == Criterion.INTER_INTRA,
                    "criterion nearest-neighbour can fall when a column is added, so branch-and-bound cannot find its"
                            + " optimum. Use criterion inter-intra, or search forward or backward.");
            require(
                    !size.isBest(),
                    "size best would keep every column under branch-and-bound, whose criterion never falls when a"
                            + " column is added. Give a number.");
        }
    }

    /** The criterion as results spell it: "none" where nothing is searched. */
    public String criterionName() {
        return search == Search.NONE ? "none" : Words.of(criterion);
    }

    /** The size as results spell it: "all" where nothing is searched. */
    public String sizeName() {
        return search == Search.NONE ? "all" : size.written().toString();
    }
}
