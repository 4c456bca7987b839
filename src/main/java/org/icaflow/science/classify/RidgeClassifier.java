package org.icaflow.science.classify;

import org.icaflow.science.classify.ridge.Ridge;
import org.icaflow.science.classify.ridge.RidgeModel;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.jspecify.annotations.Nullable;

/** Ridge as a Weka classifier, with calibrated probabilities. */
public final class RidgeClassifier extends NumericClassifier {
    private static final long serialVersionUID = 1;

    private @Nullable RidgeModel model;
    private Calibration calibration = new Calibration(1);

    @Override
    void train(Examples examples, Seed seed) {
        double[] weights = Indices.equalisingWeights(new int[examples.classes().length]);
        model = new Ridge(examples.values(), weights, examples.groups(), examples.classCount(), column -> false)
                .fit(examples.classes());
        calibration =
                Calibration.of(model.leftOut(), examples.classes(), weights, Indices.groupCount(examples.groups()));
    }

    @Override
    double[] probabilities(double[] row) {
        if (model == null) {
            throw new IllegalStateException("the classifier has not been built");
        }
        return calibration.probabilities(model.scores(row));
    }
}
