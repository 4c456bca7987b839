package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/**
 * Chooses the shrinkage with the least balanced error in inner folds of whole groups. A row near the boundary counts as
 * partly wrong, which steadies the choice. A proper score would not do: it rewards the amount whose probabilities are
 * least overconfident, whether or not it classifies well.
 */
final class ShrinkageChoice {
    /** Falling, so that a tie goes to the simpler rule. */
    private static final double[] AMOUNTS = {0.99, 0.97, 0.95, 0.9, 0.8, 0.7, 0.5, 0.3, 0.1, 0.03, 0.01};

    /** The width of the boundary, against the mean distance of a fold's rows from it. */
    private static final double SOFTNESS = 0.25;

    private final Examples examples;
    private final Function<Examples, GaussianFit.Family> rule;
    /** Amounts by classes. */
    private final double[][] errors;

    private final int[] tested;

    private ShrinkageChoice(Examples examples, Function<Examples, GaussianFit.Family> rule) {
        this.examples = examples;
        this.rule = rule;
        errors = new double[AMOUNTS.length][examples.classCount()];
        tested = new int[examples.classCount()];
    }

    /** Empty where fewer than two classes can be tested on groups that were not trained on. */
    static OptionalDouble choose(Examples examples, Function<Examples, GaussianFit.Family> rule, Seed seed) {
        ShrinkageChoice choice = new ShrinkageChoice(examples, rule);
        int[] all = IntStream.range(0, examples.classes().length).toArray();
        new Split(all, new int[0], Vectors.filled(all.length, 1), Indices.renumbered(examples.groups()))
                .inner(new Target.Classes(examples.classCount(), examples.classes()), seed)
                .forEach(split -> choice.test(examples.at(split.training()), examples.at(split.test())));
        return choice.best();
    }

    private void test(Examples training, Examples heldOut) {
        int[] sizes = training.classSizes();
        Examples known = heldOut.at(IntStream.range(0, heldOut.classes().length)
                .filter(row -> sizes[heldOut.classes()[row]] > 0)
                .toArray());
        if (known.classes().length == 0 || !hasTwoClasses(sizes)) {
            return;
        }
        GaussianFit.Family family = rule.apply(training);
        for (int i = 0; i < AMOUNTS.length; i++) {
            addErrors(family.trial(AMOUNTS[i]), known, errors[i]);
        }
        for (int label : known.classes()) {
            tested[label]++;
        }
    }

    private static void addErrors(Discriminant discriminant, Examples heldOut, double[] errorsByClass) {
        int[] classes = heldOut.classes();
        double[] margins = new double[classes.length];
        Arrays.setAll(
                margins, row -> margin(discriminant.scores(heldOut.values().row(row)), classes[row]));
        double width =
                SOFTNESS * Arrays.stream(margins).map(Math::abs).average().orElse(0);
        for (int row = 0; row < classes.length; row++) {
            errorsByClass[classes[row]] += width > 0 ? 1 / (1 + StrictMath.exp(margins[row] / width)) : 0.5;
        }
    }

    /** How far the true class is ahead of the best other. */
    private static double margin(double[] scores, int label) {
        double own = scores[label];
        scores[label] = Double.NEGATIVE_INFINITY;
        return own - scores[Vectors.indexOfLargest(scores)];
    }

    private OptionalDouble best() {
        if (!hasTwoClasses(tested)) {
            return OptionalDouble.empty();
        }
        double[] merits = new double[AMOUNTS.length];
        for (int i = 0; i < merits.length; i++) {
            for (int label = 0; label < examples.classCount(); label++) {
                merits[i] -= errors[i][label] / Math.max(1, tested[label]);
            }
        }
        return OptionalDouble.of(AMOUNTS[Vectors.indexOfLargest(merits)]);
    }

    private static boolean hasTwoClasses(int[] sizes) {
        return Arrays.stream(sizes).filter(size -> size > 0).count() > 1;
    }
}
