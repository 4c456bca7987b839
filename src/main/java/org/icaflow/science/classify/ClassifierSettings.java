package org.icaflow.science.classify;

import static org.icaflow.base.BadInputException.require;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Choices;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Shorthand;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** One classifier: a rule of our own, or any of Weka's. Only {@link #check} loads Weka. */
public record ClassifierSettings(
        @Doc(
                "linear (or lda) and quadratic (or qda) are discriminant analysis, LDA and QDA, and suit a few selected features. ridge suits many features, and balances the classes itself.")
        Rule classifier,

        @Doc(
                "The prior probability of each class: as observed in the training data, or equal. Use equal when the classes differ in size, since the headline is a balanced error.")
        Priors priors,

        @Doc(
                "The shrinkage of the covariance matrices of LDA or QDA: from 0 to 1, such as 0.1, or auto to choose it by inner cross-validation. Set it when there are many features for the number of segments.")
        Shrink shrink,

        @Doc(
                "A Weka classifier to use instead, such as trees.RandomForest, or functions.SMO for a support vector machine (SVM).")
        @Nullable
        String weka,

        @Doc("The Weka classifier's options as on its command line, such as -C 0.25.") @Nullable
        String options)
        implements ScopeValue {
    public static final ClassifierSettings DEFAULT = of(Rule.LINEAR);

    /** The three classifiers of Vavrecka et al. */
    public static final List<ClassifierSettings> DEFAULTS = Stream.of(Rule.LINEAR, Rule.QUADRATIC, Rule.NAIVE_BAYES)
            .map(ClassifierSettings::of)
            .toList();

    public ClassifierSettings {
        options = options == null || options.isBlank() ? null : options.strip();
        if (weka == null) {
            require(options == null, "options are for a Weka classifier: name one with weka, or remove them");
        } else {
            require(!weka.isBlank(), "weka must name a classifier, such as trees.J48");
            require(classifier == Rule.LINEAR, "weka and classifier each name a classifier: keep one of them");
            require(
                    shrink.equals(Shrink.DEFAULT),
                    "shrink is for the classifiers linear and quadratic, not for " + weka);
            require(
                    priors == Priors.OBSERVED,
                    "priors are for the built-in classifiers. To balance the classes for " + weka + ", use weka:"
                            + " meta.FilteredClassifier with options: -F weka.filters.supervised.instance.ClassBalancer"
                            + " -W and the classifier's full name");
        }
        require(
                classifier != Rule.NAIVE_BAYES || shrink.equals(Shrink.DEFAULT),
                "shrink is for the classifiers linear and quadratic: naive-bayes has no covariance");
        require(
                classifier != Rule.RIDGE || shrink.equals(Shrink.DEFAULT),
                "shrink is for linear and quadratic: ridge chooses its own penalty");
        priors = classifier == Rule.RIDGE ? Priors.OBSERVED : priors;
    }

    @Shorthand
    public static ClassifierSettings named(String word) {
        return Choices.named(Rule.class, word)
                .map(rule -> of((Rule) rule))
                .orElseThrow(() -> new BadInputException(
                        "classifier must be ridge, linear (lda), quadratic (qda) or naive-bayes, not '" + word
                                + "'. For one of Weka's, write {weka: trees.J48}."));
    }

    private static ClassifierSettings of(Rule rule) {
        return new ClassifierSettings(rule, Priors.OBSERVED, Shrink.DEFAULT, null, null);
    }

    public boolean isRidge() {
        return weka == null && classifier == Rule.RIDGE;
    }

    /** The name in results, such as "linear", "linear priors=equal shrink=auto" or "trees.J48 -C 0.25". */
    public String name() {
        if (weka != null) {
            return options == null ? weka : weka + " " + options;
        }
        return Words.of(classifier)
                + (priors == Priors.OBSERVED ? "" : " priors=" + Words.of(priors))
                + (shrink.equals(Shrink.DEFAULT) ? "" : " shrink=" + shrink.word());
    }

    /** Refuses a Weka classifier that does not exist, does not take the options, or cannot classify numbers. */
    public void check() {
        if (weka != null) {
            WekaCatalogue.create(weka, options);
        }
    }

    /** For the Methods paragraph.
     *
     * @param chosen the shrinkage of each fold, read only where inner folds chose it */
    public String describe(DoubleStream chosen) {
        if (weka != null) {
            return "Weka's " + name();
        }
        if (isRidge()) {
            return classifier.title()
                    + " (least squares with each recording and each class weighted equally, on features that, except for tangent-space coordinates, were z-scored and clipped at 5 standard deviations; the penalty, one of ten, and the threshold were chosen by cross-validation within the training data)";
        }
        Double amount = shrink.amount();
        String shrinkage = amount == null
                ? ", shrinkage chosen by inner cross-validation: " + range(chosen.summaryStatistics())
                : ", shrinkage " + Words.number(amount);
        return classifier.title() + " (" + Words.of(priors) + " priors"
                + (shrink.equals(Shrink.DEFAULT) ? "" : shrinkage) + ")";
    }

    private static String range(DoubleSummaryStatistics values) {
        return Words.number(values.getMin())
                + (values.getMax() > values.getMin() ? " to " + Words.number(values.getMax()) : "");
    }
}
