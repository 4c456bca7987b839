package org.icaflow.science.select;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;

/** One way to choose columns. Under {@link Search#NONE} the criterion and the size mean nothing, and are reset. */
@StoredAs("Selection")
public record Selection(
        @Doc(
                "How features are searched for. forward is quick, and branch-and-bound finds the best set of a small size. none keeps all features and skips preselection, which suits the classifier ridge.")
        Search search,

        @Doc(
                "How a set of features is scored. inter-intra is the scatter between the classes over that within them. nearest-neighbour is the leave-one-out accuracy of the nearest neighbour, which also finds curved boundaries but is slower.")
        Criterion criterion,

        @Doc(
                "How many features are kept: a number such as 10, or best for the size that scores highest in a forward or backward search.")
        Size size)
        implements ScopeValue {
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
                    "criterion nearest-neighbour can fall when a feature is added, so branch-and-bound cannot find its"
                            + " optimum. Use criterion inter-intra, or search forward or backward.");
            require(
                    !size.isBest(),
                    "size best would keep every feature under branch-and-bound, whose criterion never falls when a"
                            + " feature is added. Give a number.");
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
