package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** The one loop that fits and tests a model on each of several splits. */
public final class CrossValidation {
    private CrossValidation() {}

    /** Every split's test rows with their scores, split after split. */
    public static Decisions of(List<Split> splits, Function<Split, Tested> model) {
        return Decisions.joined(splits.stream()
                .map(split ->
                        Decisions.byHighest(split.test(), model.apply(split).scores()))
                .toList());
    }

    public static Decisions of(Estimator estimator, List<Split> splits, Target target) {
        return of(splits, split -> estimator.test(split, target));
    }

    /**
     * Finds in inner folds how a model does for left-out training groups, and puts its test scores on that scale.
     *
     * @param refitted fits and tests the model on an inner split
     */
    public static Tested judged(
            Tested tested, Function<Split, Tested> refitted, Split split, Target target, Seed seed) {
        double[][] scores = new double[target.outputs()][split.training().length];
        List<Split> inner = split.inner(target, seed);
        if (!inner.isEmpty()) {
            Decisions decisions = of(inner, refitted);
            for (int i = 0; i < decisions.rows().length; i++) {
                int place = Arrays.binarySearch(split.training(), decisions.rows()[i]);
                for (int output = 0; output < scores.length; output++) {
                    scores[output][place] = decisions.scores().get(i, output);
                }
            }
        }
        LeftOut leftOut = LeftOut.of(scores, target.at(split.training()), split.weights(), tested.leftOut() != null);
        LeftOut flattered = tested.leftOut();
        return new Tested(
                leftOut.scaled(tested.byOutput()),
                flattered == null ? leftOut : leftOut.withPower(flattered.power()),
                tested.shrinkage(),
                tested.warnings());
    }
}
