package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.select.Training;

/**
 * How a classifier did for training groups that it was not fitted on, which is its say in the input {@code combined}.
 *
 * @param scores training rows by classes, as {@link LeftOutCorrelation#scaled} gives them
 * @param scaling brings any row's scores to that scale
 */
public record LeftOut(double correlation, Matrix scores, UnaryOperator<double[]> scaling) {
    static LeftOut inInnerFolds(ClassifierSettings settings, Training training, Seed seed) {
        Examples examples = Examples.of(training);
        int[] foldOf = ShrinkageChoice.folds(examples, seed);
        Matrix scores = Matrix.zeros(training.rows(), training.classCount());
        for (int[] tested : Indices.members(foldOf)) {
            Examples others = examples.at(Indices.where(foldOf.length, row -> foldOf[row] != foldOf[tested[0]]));
            if (others.classes().length > 0) {
                Training inner = new Training(
                        Columns.of(others.values().transpose()),
                        others.classes(),
                        others.classCount(),
                        others.groups());
                Matrix own = TrainedClassifier.fit(settings, inner, seed)
                        .scores(Columns.of(examples.values().rowsAt(tested).transpose()));
                for (int i = 0; i < tested.length; i++) {
                    scores.values()[tested[i]] = own.row(i);
                }
            }
        }
        LeftOutCorrelation worth =
                LeftOutCorrelation.of(scores.transpose().values(), training.classes(), training.weights());
        Arrays.setAll(scores.values(), row -> worth.scaled(scores.row(row)));
        return new LeftOut(worth.correlation(), scores, worth::scaled);
    }

    /** A classifier's scores for any rows, as they count in the combination. */
    public Matrix weighted(Matrix own) {
        return weighted(own, scaling);
    }

    /** Likewise the left-out scores. */
    public Matrix weighted() {
        return weighted(scores, UnaryOperator.identity());
    }

    private Matrix weighted(Matrix rows, UnaryOperator<double[]> scale) {
        return new Matrix(
                rows.rows(),
                rows.columns(),
                Arrays.stream(rows.values())
                        .map(row -> Vectors.scaled(scale.apply(row), LeftOutCorrelation.weight(correlation)))
                        .toArray(double[][]::new));
    }
}
