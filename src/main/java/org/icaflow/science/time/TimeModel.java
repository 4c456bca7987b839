package org.icaflow.science.time;

import java.util.function.Function;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.Target;

/** The models of one split, one for each time and target. */
interface TimeModel {
    /**
     * What fits at the times that it is given, and scores the split's test trials at these times. For each training time,
     * each target and each of its {@link #contrasts}, in that order, it gives a row of scores: for each trial, at each test time.
     */
    Function<int[], Matrix> testingAt(int... times);

    /** How many scores tell a target: one for a number or two classes, and else one for each class against the rest. */
    static int contrasts(Target target) {
        return target.outputs() == 2 ? 1 : target.outputs();
    }

    /** The class that a contrast's score speaks for. Of two, it is the second. */
    static int classOf(int contrast, Target target) {
        return target.outputs() == 2 ? 1 : contrast;
    }
}
