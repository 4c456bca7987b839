package org.icaflow.science.time;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.classify.Priors;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** Any classifier, fitted anew at each time with the channels as its features. */
record EachTime(
        TrialSamples epochs,
        Split split,
        ClassifierSettings classifier,
        List<Target> targets,
        Seed seed,
        Consumer<String> warnings)
        implements TimeModel {
    @Override
    public Function<int[], Matrix> testingAt(int... times) {
        return trainedAt -> scores(trainedAt, times);
    }

    private Matrix scores(int[] trainedAt, int[] testedAt) {
        int trained = split.training().length;
        Matrix tested = epochs.at(split.test(), testedAt);
        Split stacked = new Split(
                IntStream.range(0, trained).toArray(),
                IntStream.range(trained, trained + tested.rows()).toArray(),
                split.weights(),
                split.groups());
        // Only the targets of the training rows are read, and those come first.
        List<Target> known = targets.stream()
                .map(target -> target.at(Arrays.copyOf(split.training(), trained + tested.rows())))
                .toList();
        int contrasts = TimeModel.contrasts(targets.get(0));
        double[][] scores = new double[trainedAt.length * targets.size() * contrasts][];
        Parallel.forEach(trainedAt.length, place -> {
            Matrix table = Matrix.of(Stream.of(epochs.at(split.training(), trainedAt[place]), tested)
                    .flatMap(part -> Arrays.stream(part.values()))
                    .toArray(double[][]::new));
            classifier
                    .orPriors(Priors.EQUAL)
                    .on(Columns.of(table.transpose()), column -> true, seed)
                    .test(stacked, known, (outcome, index) -> {
                        outcome.warnings().forEach(warnings);
                        for (int contrast = 0; contrast < contrasts; contrast++) {
                            scores[(place * targets.size() + index) * contrasts + contrast] =
                                    score(outcome.byOutput(), known.get(index), contrast);
                        }
                    });
        });
        return Matrix.of(scores);
    }

    /** The predicted number, or the log odds of the class, which keep apart the trials whose probability rounds to 1. */
    private static double[] score(double[][] byOutput, Target target, int contrast) {
        if (target instanceof Target.Numbers) {
            return byOutput[0];
        }
        int label = TimeModel.classOf(contrast, target);
        double[] others = Vectors.filled(byOutput[0].length, Double.MIN_NORMAL);
        IntStream.range(0, byOutput.length)
                .filter(other -> other != label)
                .forEach(other -> Vectors.addScaled(others, 1, byOutput[other]));
        Arrays.setAll(others, row -> StrictMath.log((byOutput[label][row] + Double.MIN_NORMAL) / others[row]));
        return others;
    }
}
