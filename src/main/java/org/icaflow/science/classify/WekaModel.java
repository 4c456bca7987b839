package org.icaflow.science.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.validate.Target;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Randomizable;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;

/** One of Weka's classifiers or regressors, trained on our rows. */
final class WekaModel {
    private final String name;
    private final Classifier classifier;
    private final Instances header;
    private final UnaryOperator<double[]> finish;

    private WekaModel(String name, Classifier classifier, Instances header, UnaryOperator<double[]> finish) {
        this.name = name;
        this.classifier = classifier;
        this.header = header;
        this.finish = finish;
    }

    static WekaModel train(ClassifierSettings settings, Matrix rows, Target target, Seed seed) {
        String name = Objects.requireNonNull(settings.weka());
        Classifier classifier = WekaCatalogue.create(name, settings.options(), target instanceof Target.Numbers);
        if (classifier instanceof Randomizable random) {
            // Mixed with Weka's own seed, so that the pipeline's seed and a seed among the options both count.
            random.setSeed(seed.then(random.getSeed()).random().nextInt(Integer.MAX_VALUE));
        }
        Instances header = header(rows.columns(), target);
        Instances data = new Instances(header, rows.rows());
        UnaryOperator<double[]> finish;
        if (target instanceof Target.Classes classes) {
            IntStream.range(0, rows.rows()).forEach(row -> data.add(instance(rows.row(row), classes.classOf()[row])));
            finish = settings.priors() == Priors.EQUAL ? balance(classifier, data, classes) : double[]::clone;
        } else {
            double[] values = ((Target.Numbers) target).values();
            IntStream.range(0, rows.rows()).forEach(row -> data.add(instance(rows.row(row), values[row])));
            double mean = Descriptive.mean(values);
            finish = predicted -> new double[] {predicted[0], mean};
        }
        try {
            classifier.buildClassifier(data);
        } catch (Exception e) {
            throw failure(name, "be trained", e);
        }
        return new WekaModel(name, classifier, header, finish);
    }

    /** By weights where the classifier takes them, and else by dividing its probabilities by the classes' shares. */
    private static UnaryOperator<double[]> balance(Classifier classifier, Instances data, Target.Classes target) {
        double[] weights = Indices.equalisingWeights(target.classOf());
        if (classifier instanceof WeightedInstancesHandler) {
            IntStream.range(0, weights.length).forEach(row -> data.get(row).setWeight(weights[row]));
            return double[]::clone;
        }
        double[] ofClass = new double[target.outputs()];
        IntStream.range(0, weights.length).forEach(row -> ofClass[target.classOf()[row]] = weights[row]);
        return own -> {
            double[] balanced = new double[own.length];
            Arrays.setAll(balanced, label -> own[label] * ofClass[label]);
            return Vectors.scaled(balanced, 1 / Math.max(Double.MIN_NORMAL, Vectors.sum(balanced)));
        };
    }

    /** Weka's classifiers keep state while they classify, so rows take turns. */
    synchronized double[] scores(double[] row) {
        Instance instance = instance(row, Utils.missingValue());
        instance.setDataset(header);
        try {
            return finish.apply(classifier.distributionForInstance(instance));
        } catch (Exception e) {
            throw failure(name, "classify a row", e);
        }
    }

    private static Instances header(int columns, Target target) {
        ArrayList<Attribute> attributes = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            attributes.add(new Attribute("column" + column));
        }
        attributes.add(
                target instanceof Target.Numbers
                        ? new Attribute("target")
                        : new Attribute(
                                "label",
                                IntStream.range(0, target.outputs())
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
