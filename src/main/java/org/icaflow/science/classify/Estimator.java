package org.icaflow.science.classify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.icaflow.base.Bulky;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** A way to learn a target from one table. It is made once for the table, so that all splits share what sees no label. */
public interface Estimator extends Bulky {
    /**
     * Learns each target from the split's training rows, and scores its test rows.
     *
     * @param targets for all of the table's rows, of which only the training rows are read
     * @param each takes a target's outcome with its index, from any thread
     */
    void test(Split split, List<Target> targets, ObjIntConsumer<Tested> each);

    default Tested test(Split split, Target target) {
        List<Tested> only = new ArrayList<>();
        test(split, List.of(target), (tested, index) -> only.add(tested));
        return only.get(0);
    }

    /**
     * What each group's rows get from a model of all the other groups, whatever that group's own labels are.
     *
     * @param all trains on every row of the table
     * @return targets by fitted vectors by rows
     */
    default double[][][] ofOtherGroups(Split all, List<Target> targets) {
        throw new IllegalStateException("only ridge has a shared model");
    }

    /** The same estimator, learning only what such scores leave unexplained. */
    default Estimator startingFrom(SharedScores shared) {
        throw new IllegalStateException("only ridge has a shared model");
    }

    @Override
    default long bytes() {
        return 0;
    }
}
