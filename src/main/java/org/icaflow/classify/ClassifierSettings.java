package org.icaflow.classify;

import static org.icaflow.base.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** One classifier: a rule of our own, or any of Weka's. Only {@link #check} loads Weka. */
public record ClassifierSettings(
        @Doc("The Bayes rule to use.") Rule classifier,

        @Doc("How likely each class is taken to be: as observed in the training rows, or equal.")
        Priors priors,

        @Doc("How far the linear or quadratic rule shrinks its covariances: 0 to 1, or auto to choose in inner folds.")
        Shrink shrink,

        @Doc("A Weka classifier to use instead, such as trees.J48.") @Nullable
        String weka,

        @Doc("The Weka classifier's options as on its command line, such as -C 0.25.") @Nullable
        String options) {
    public static final ClassifierSettings DEFAULT = of(Rule.LINEAR);

    /** The three classifiers of Vavrecka et al. */
    public static final List<ClassifierSettings> DEFAULTS =
            Arrays.stream(Rule.values()).map(ClassifierSettings::of).toList();

    public ClassifierSettings {
        options = options == null || options.isBlank() ? null : options.strip();
        if (weka == null) {
            require(options == null, "options are for a Weka classifier: name one with weka, or remove them");
        } else {
            require(!weka.isBlank(), "weka must name a classifier, such as trees.J48");
            require(classifier == Rule.LINEAR, "weka and classifier each name a classifier: keep one of them");
            require(shrink.equals(Shrink.DEFAULT), "shrink is for the linear and quadratic rules, not for " + weka);
            require(
                    priors == Priors.OBSERVED,
                    "priors are for our own rules. To balance the classes for " + weka + ", use weka:"
                            + " meta.FilteredClassifier with options: -F weka.filters.supervised.instance.ClassBalancer"
                            + " -W and the classifier's full name");
        }
        require(
                classifier != Rule.NAIVE_BAYES || shrink.equals(Shrink.DEFAULT),
                "shrink is for the linear and quadratic rules: naive-bayes has no covariance");
    }

    @Shorthand
    public static ClassifierSettings named(String word) {
        return Arrays.stream(Rule.values())
                .filter(rule -> Words.of(rule).equals(word))
                .findFirst()
                .map(ClassifierSettings::of)
                .orElseThrow(() -> new BadInputException("classifier must be linear, quadratic or naive-bayes, not '"
                        + word + "'. For one of Weka's, write {weka: trees.J48}."));
    }

    private static ClassifierSettings of(Rule rule) {
        return new ClassifierSettings(rule, Priors.OBSERVED, Shrink.DEFAULT, null, null);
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
}
