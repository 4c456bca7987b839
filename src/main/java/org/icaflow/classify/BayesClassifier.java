package org.icaflow.classify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.icaflow.numeric.Matrix;
import org.icaflow.numeric.Seed;
import org.icaflow.numeric.Vectors;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.CapabilitiesHandler;
import weka.core.Instance;
import weka.core.Instances;

/** The linear, quadratic and naive Bayes rules as a Weka classifier, for numeric attributes and a nominal class. */
public final class BayesClassifier implements Classifier, CapabilitiesHandler, Serializable {
    private static final long serialVersionUID = 1;
    /** Stands in for auto where there are too few rows to choose. */
    private static final double MIDDLING_SHRINKAGE = 0.5;

    private final Rule rule;
    private final Priors priors;
    private final @Nullable Double askedShrinkage;
    private @Nullable Discriminant discriminant;
    private double shrinkage;
    private List<String> warnings = List.of();

    public BayesClassifier(Rule rule, Priors priors, Shrink shrink) {
        this.rule = rule;
        this.priors = priors;
        askedShrinkage = shrink.amount();
    }

    /** Weka knows no subjects, so automatic shrinkage is chosen in folds of rows. */
    @Override
    public void buildClassifier(Instances data) throws Exception {
        getCapabilities().testWithFail(data);
        List<Instance> labelled =
                data.stream().filter(row -> !row.classIsMissing()).toList();
        Matrix values =
                Matrix.of(labelled.stream().map(BayesClassifier::attributes).toArray(double[][]::new));
        int[] classes =
                labelled.stream().mapToInt(row -> (int) row.classValue()).toArray();
        int[] groups = IntStream.range(0, classes.length).toArray();
        train(new Examples(values, classes, data.numClasses(), groups), new Seed(1));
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

    /** The shrinkage that the last fit used: as asked, as chosen, or as much as mended a singular covariance. */
    public double shrinkage() {
        return shrinkage;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Trains without the cost of Weka's copy of the data. */
    void train(Examples examples, Seed seed) {
        if (rule == Rule.NAIVE_BAYES) {
            discriminant = Histograms.of(examples, priors);
            return;
        }
        List<String> noted = new ArrayList<>();
        double amount = askedShrinkage != null ? askedShrinkage : chooseShrinkage(examples, seed, noted);
        GaussianFit fit = family(examples).at(amount);
        noted.addAll(fit.warnings());
        discriminant = fit.discriminant();
        shrinkage = fit.shrinkage();
        warnings = List.copyOf(noted);
    }

    double[] probabilities(double[] row) {
        if (discriminant == null) {
            throw new IllegalStateException("the classifier has not been built");
        }
        double[] scores = discriminant.scores(row);
        double top = scores[Vectors.indexOfLargest(scores)];
        double total = 0;
        for (int label = 0; label < scores.length; label++) {
            scores[label] = StrictMath.exp(scores[label] - top);
            total += scores[label];
        }
        return Vectors.scaled(scores, 1 / total);
    }

    private double chooseShrinkage(Examples examples, Seed seed, List<String> noted) {
        OptionalDouble byGroup = ShrinkageChoice.choose(examples, this::family, seed);
        if (byGroup.isPresent()) {
            return byGroup.getAsDouble();
        }
        int[] rows = new int[examples.classes().length];
        Arrays.setAll(rows, row -> row);
        Examples ungrouped = new Examples(examples.values(), examples.classes(), examples.classCount(), rows);
        OptionalDouble byRow = ShrinkageChoice.choose(ungrouped, this::family, seed);
        noted.add("shrink: auto has too few training subjects or recordings of each class for inner folds, so it "
                + (byRow.isPresent() ? "used folds of segments, which favours little shrinkage" : "took 0.5")
                + ". Add data, or give shrink a number.");
        return byRow.orElse(MIDDLING_SHRINKAGE);
    }

    private GaussianFit.Family family(Examples examples) {
        Moments moments = Moments.of(examples, priors);
        return rule == Rule.LINEAR ? new LinearFamily(moments) : new QuadraticFamily(moments);
    }

    private static double[] attributes(Instance instance) {
        return IntStream.range(0, instance.numAttributes())
                .filter(index -> index != instance.classIndex())
                .mapToDouble(instance::value)
                .toArray();
    }
}
