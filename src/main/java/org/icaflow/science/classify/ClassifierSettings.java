package org.icaflow.science.classify;

import static org.icaflow.base.BadInputException.require;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Choices;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Shorthand;
import org.icaflow.base.Words;
import org.icaflow.science.classify.ridge.Ridge;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Seed;
import org.jspecify.annotations.Nullable;

/** One classifier: a rule of our own, or any of Weka's. Only {@link #check} loads Weka. */
public record ClassifierSettings(
        @Doc(
                "linear (or lda) and quadratic (or qda) are discriminant analysis, LDA and QDA, and suit a few selected features. ridge suits many features, and balances the classes itself.")
        Rule classifier,

        @Doc(
                "The prior probability of each class: equal, or as observed in the training data. auto is equal, since the headline is a balanced accuracy, and observed under the protocol paper.")
        Priors priors,

        @Doc(
                "The shrinkage of the covariance matrices of LDA or QDA: from 0 to 1, such as 0.1, or auto to choose it by inner cross-validation. Set it when there are many features for the number of segments.")
        Shrink shrink,

        @Doc(
                "A Weka classifier to use instead, such as trees.RandomForest, or functions.SMO for a support vector machine (SVM).")
        @Nullable
        String weka,

        @Doc("The Weka classifier's options as on its command line, such as -C 0.25.") @Nullable
        String options,

        @Doc(
                "The penalty of ridge: cross-validated is the best of ten for left-out training data. spectral takes it from the eigenvalues of the features, without labels, which is many times quicker on large studies.")
        Penalty penalty)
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
        }
        require(
                classifier != Rule.NAIVE_BAYES || shrink.equals(Shrink.DEFAULT),
                "shrink is for the classifiers linear and quadratic: naive-bayes has no covariance");
        require(
                classifier != Rule.RIDGE || shrink.equals(Shrink.DEFAULT),
                "shrink is for linear and quadratic: ridge chooses its own penalty");
        require(classifier == Rule.RIDGE || penalty == Penalty.CROSS_VALIDATED, "penalty is for the classifier ridge");
        priors = classifier == Rule.RIDGE ? Priors.AUTO : priors;
    }

    @Shorthand
    public static ClassifierSettings named(String word) {
        return Choices.named(Rule.class, word)
                .map(rule -> of((Rule) rule))
                .orElseThrow(() -> new BadInputException(
                        "classifier must be ridge, linear (lda), quadratic (qda) or naive-bayes, not '" + word
                                + "'. For one of Weka's, write {weka: trees.J48}."));
    }

    public static ClassifierSettings of(Rule rule) {
        return new ClassifierSettings(rule, Priors.AUTO, Shrink.DEFAULT, null, null, Penalty.CROSS_VALIDATED);
    }

    /** The ridge classifier of the recommended pipelines. */
    public static ClassifierSettings spectralRidge() {
        return new ClassifierSettings(Rule.RIDGE, Priors.AUTO, Shrink.DEFAULT, null, null, Penalty.SPECTRAL);
    }

    /** With these priors in place of auto. */
    public ClassifierSettings orPriors(Priors others) {
        return priors == Priors.AUTO
                ? new ClassifierSettings(classifier, others, shrink, weka, options, penalty)
                : this;
    }

    /** @param sharesScale the columns, such as tangent coordinates, that must not be scaled one by one */
    public Estimator on(Columns table, IntPredicate sharesScale, Seed seed) {
        return isClosedForm() ? Ridge.on(table, sharesScale, penalty) : TrainedClassifier.estimator(this, table, seed);
    }

    /** Whether it tests many permutations at once, balances the classes, and knows its left-out scores without refitting. */
    public boolean isClosedForm() {
        return classifier == Rule.RIDGE;
    }

    /** The name in results, such as "linear", "linear priors=equal shrink=auto" or "trees.J48 -C 0.25". */
    public String name() {
        if (weka != null) {
            return weka + (options == null ? "" : " " + options) + (priors == Priors.EQUAL ? " priors=equal" : "");
        }
        return Words.of(classifier)
                + (priors == Priors.EQUAL ? " priors=equal" : "")
                + (shrink.equals(Shrink.DEFAULT) ? "" : " shrink=" + shrink.word());
    }

    /** Refuses a Weka classifier that does not exist, does not take the options, or cannot classify numbers. */
    public void check(boolean regresses) {
        if (weka != null) {
            WekaCatalogue.create(weka, options, regresses);
        } else {
            require(
                    !regresses || isClosedForm(),
                    "classify: " + name()
                            + " tells classes apart, but data.target is a number. Use ridge, or one of Weka's, such as {weka: functions.SMOreg}.");
        }
    }

    /** For a sentence, such as "a ridge classifier". */
    public String title() {
        return weka != null ? "Weka's " + name() : classifier.title();
    }

    /** For Methods.
     *
     * @param chosen the shrinkage of each fold, read only where inner folds chose it */
    public String describe(DoubleStream chosen) {
        if (weka != null) {
            return title();
        }
        if (penalty == Penalty.SPECTRAL) {
            return "ridge regression with each recording weighted equally; its penalty was 0.3 times the self-weighted mean eigenvalue of the training data, which uses no labels";
        } else if (isClosedForm()) {
            return classifier.title()
                    + " (least squares with each recording and each class weighted equally, on features that, except for tangent-space coordinates, were z-scored and clipped at 5 standard deviations; the penalty, one of ten, and the threshold were chosen by cross-validation within the training data)";
        }
        Double amount = shrink.amount();
        String shrinkage = amount == null
                ? ", shrinkage chosen by inner cross-validation: " + range(chosen.summaryStatistics())
                : ", shrinkage " + Words.number(amount);
        return classifier.title() + " ("
                + (priors == Priors.AUTO ? "equal priors where data were held out" : Words.of(priors) + " priors")
                + (shrink.equals(Shrink.DEFAULT) ? "" : shrinkage) + ")";
    }

    private static String range(DoubleSummaryStatistics values) {
        return Words.number(values.getMin())
                + (values.getMax() > values.getMin() ? " to " + Words.number(values.getMax()) : "");
    }
}
