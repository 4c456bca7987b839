package org.icaflow.science.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Seed;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Randomizable;
import weka.core.Utils;

/** One of Weka's classifiers, trained on our rows. */
final class WekaModel {
    private final String name;
    private final Classifier classifier;
    private final Instances header;

    private WekaModel(String name, Classifier classifier, Instances header) {
        this.name = name;
        this.classifier = classifier;
        this.header = header;
    }

    static WekaModel train(String name, @Nullable String options, Examples examples, Seed seed) {
        Classifier classifier = WekaCatalogue.create(name, options);
        if (classifier instanceof Randomizable random) {
            // Mixed with Weka's own seed, so that the pipeline's seed and a seed among the options both count.
            random.setSeed(seed.then(random.getSeed()).random().nextInt(Integer.MAX_VALUE));
        }
        Instances header = header(examples.values().columns(), examples.classCount());
        Instances data = new Instances(header, examples.classes().length);
        for (int row = 0; row < examples.classes().length; row++) {
            data.add(instance(examples.values().row(row), examples.classes()[row]));
        }
        try {
            classifier.buildClassifier(data);
        } catch (Exception e) {
            throw failure(name, "be trained", e);
        }
        return new WekaModel(name, classifier, header);
    }

    /** Weka's classifiers keep state while they classify, so rows take turns. */
    synchronized double[] probabilities(double[] row) {
        Instance instance = instance(row, Utils.missingValue());
        instance.setDataset(header);
        try {
            return classifier.distributionForInstance(instance).clone();
        } catch (Exception e) {
            throw failure(name, "classify a row", e);
        }
    }

    private static Instances header(int columns, int classCount) {
        ArrayList<Attribute> attributes = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            attributes.add(new Attribute("column" + column));
        }
        attributes.add(new Attribute(
                "label",
                IntStream.range(0, classCount)
                        .mapToObj(label -> "class" + label)
                        .toList()));
        Instances header = new Instances("segments", attributes, 0);
        header.setClassIndex(columns);
        return header;
    }

    private static Instance instance(double[] row, double label) {
        double[] values = Arrays.copyOf(row, row.length + 1);
        values[row.length] = label;
        return new DenseInstance(1, values);
    }

    private static BadInputException failure(String name, String action, Exception cause) {
        return new BadInputException(
                "classify: Weka's " + name + " could not " + action + " (" + WekaCatalogue.reason(cause)
                        + "). Change its options, or use another classifier.",
                cause);
    }
}
