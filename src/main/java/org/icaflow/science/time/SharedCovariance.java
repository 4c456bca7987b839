package org.icaflow.science.time;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Gram;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/**
 * Least squares at each time, with one shrunk covariance of the channels for all times (Guggenmos et al., 2018). For two
 * classes that is shrinkage LDA. The covariance is taken about the mean of all training trials and so sees no label: one
 * inverse serves every time and every permutation.
 */
final class SharedCovariance {
    /** Correlations between channels are drawn this far towards zero. */
    static final double SHRINKAGE = 0.1;

    private final TrialSamples epochs;
    private final Split split;
    private final Matrix inverse;

    SharedCovariance(TrialSamples epochs, Split split) {
        this.epochs = epochs;
        this.split = split;
        Gram products = new Gram(epochs.channels());
        for (int time = 0; time < epochs.times(); time++) {
            Matrix samples = epochs.at(split.training(), time);
            products.addObservations(samples, Descriptive.mean(samples));
        }
        Matrix covariance = products.matrix().scaled(1 - SHRINKAGE);
        for (int channel = 0; channel < epochs.channels(); channel++) {
            double variance = products.matrix().get(channel, channel);
            // A flat channel gets no weight, whatever stands here.
            covariance.set(channel, channel, variance > 0 ? variance : 1);
        }
        inverse = Objects.requireNonNull(Cholesky.inPlace(covariance.values())).inverse();
    }

    TimeModel learning(List<Target> targets) {
        Matrix codes = Matrix.of(targets.stream()
                .flatMap(target ->
                        IntStream.range(0, TimeModel.contrasts(target)).mapToObj(contrast -> code(target, contrast)))
                .toArray(double[][]::new));
        return testedAt -> {
            Matrix tested = epochs.at(split.test(), testedAt);
            if (testedAt.length == 1) {
                return trainedAt -> weights(codes, trainedAt).timesTransposed(tested);
            }
            Panels laidOut = Panels.of(tested);
            return trainedAt -> Panels.of(weights(codes, trainedAt)).dots(laidOut);
        };
    }

    private Matrix weights(Matrix codes, int[] times) {
        return Matrix.of(Arrays.stream(times)
                        .mapToObj(time ->
                                codes.times(epochs.at(split.training(), time)).values())
                        .flatMap(Arrays::stream)
                        .toArray(double[][]::new))
                .times(inverse);
    }

    /** The training trials' numbers, or whether they have the class, centred and weighted. */
    private double[] code(Target target, int contrast) {
        int label = TimeModel.classOf(contrast, target);
        double[] values = Arrays.stream(split.training())
                .mapToDouble(row -> target instanceof Target.Numbers numbers
                        ? numbers.values()[row]
                        : ((Target.Classes) target).classOf()[row] == label ? 1 : 0)
                .toArray();
        double mean = Descriptive.mean(values, split.weights());
        Arrays.setAll(values, i -> (values[i] - mean) * split.weights()[i]);
        return values;
    }
}
