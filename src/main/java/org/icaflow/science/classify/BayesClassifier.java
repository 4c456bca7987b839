package org.icaflow.science.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** Linear and quadratic discriminant analysis, and naive Bayes, as a Weka classifier. */
public final class BayesClassifier extends NumericClassifier {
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
        if (rule == Rule.RIDGE) {
            throw new IllegalArgumentException("ridge is a RidgeClassifier");
        }
        this.rule = rule;
        this.priors = priors;
        askedShrinkage = shrink.amount();
    }

    /** The shrinkage that the last fit used: as asked, as chosen, or as much as mended a singular covariance. */
    public double shrinkage() {
        return shrinkage;
    }

    public List<String> warnings() {
        return warnings;
    }

    @Override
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

    @Override
    double[] probabilities(double[] row) {
        if (discriminant == null) {
            throw new IllegalStateException("the classifier has not been built");
        }
        return Vectors.softmax(discriminant.scores(row));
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
        ClassMoments moments = ClassMoments.of(examples, priors);
        return rule == Rule.LINEAR ? new LinearFamily(moments) : new QuadraticFamily(moments);
    }
}
