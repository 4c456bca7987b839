package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/** A classifier with its training rows, as the tests of single rules want it. */
record Trained(ClassifierSettings settings, Training training, Seed seed) {
    static Trained of(ClassifierSettings settings, Training training, Seed seed) {
        return new Trained(settings, training, seed);
    }

    private Tested test(Columns rows) {
        int trained = training.rows();
        Matrix joined = Matrix.of(IntStream.range(0, rows.count())
                .mapToObj(column -> DoubleStream.concat(
                                Arrays.stream(training.columns().column(column)), Arrays.stream(rows.column(column)))
                        .toArray())
                .toArray(double[][]::new));
        Split split = new Split(
                IntStream.range(0, trained).toArray(),
                IntStream.range(trained, joined.columns()).toArray(),
                Vectors.filled(trained, 1),
                training.groupOfEachRow());
        return settings.on(Columns.of(joined), column -> false, seed)
                .test(split, new Target.Classes(training.classCount(), training.classes()));
    }

    Matrix probabilities(Columns rows) {
        return test(rows).scores();
    }

    int[] predict(Columns rows) {
        return Arrays.stream(probabilities(rows).values())
                .mapToInt(Vectors::indexOfLargest)
                .toArray();
    }

    double shrinkage() {
        return test(training.columns()).shrinkage();
    }

    List<String> warnings() {
        return test(training.columns()).warnings();
    }
}
