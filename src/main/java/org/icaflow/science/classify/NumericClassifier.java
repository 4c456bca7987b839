package org.icaflow.science.classify;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import weka.classifiers.Classifier;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.CapabilitiesHandler;
import weka.core.Instance;
import weka.core.Instances;

/** What our classifiers share as Weka classifiers: numeric attributes, a nominal class, and each row a group of its own. */
abstract class NumericClassifier implements Classifier, CapabilitiesHandler, Serializable {
    private static final long serialVersionUID = 1;

    /** Trains without the cost of Weka's copy of the data. */
    abstract void train(Examples examples, Seed seed);

    abstract double[] probabilities(double[] row);

    /** Weka knows no subjects, so whatever is tuned is tuned in folds of rows. */
    @Override
    public void buildClassifier(Instances data) throws Exception {
        getCapabilities().testWithFail(data);
        List<Instance> labelled =
                data.stream().filter(row -> !row.classIsMissing()).toList();
        Matrix values =
                Matrix.of(labelled.stream().map(NumericClassifier::attributes).toArray(double[][]::new));
        int[] classes =
                labelled.stream().mapToInt(row -> (int) row.classValue()).toArray();
        train(
                new Examples(
                        values,
                        classes,
                        data.numClasses(),
                        IntStream.range(0, classes.length).toArray()),
                new Seed(1));
    }

    @Override
    public double classifyInstance(Instance instance) {
        return Vectors.indexOfLargest(distributionForInstance(instance));
    }

    @Override
    public double[] distributionForInstance(Instance instance) {
        return probabilities(attributes(instance));
    }

    @Override
    public Capabilities getCapabilities() {
        Capabilities capabilities = new Capabilities(this);
        capabilities.disableAll();
        capabilities.enable(Capability.NUMERIC_ATTRIBUTES);
        capabilities.enable(Capability.NOMINAL_CLASS);
        capabilities.enable(Capability.MISSING_CLASS_VALUES);
        return capabilities;
    }

    private static double[] attributes(Instance instance) {
        return IntStream.range(0, instance.numAttributes())
                .filter(index -> index != instance.classIndex())
                .mapToDouble(instance::value)
                .toArray();
    }
}
