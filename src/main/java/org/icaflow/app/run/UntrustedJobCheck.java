package org.icaflow.app.run;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Declarations;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.science.classify.WekaFiles;

/**
 * Checks a job that someone else wrote. No route can run other code, and a stage of the user's own comes only from their
 * own class path. That leaves Weka, whose options name classes and files. Paths in the settings are the caller's concern.
 */
public final class UntrustedJobCheck {
    private static final String CLASSIFIERS = "weka.classifiers.";

    /** None of these has an option that names a file, apart from those that {@link WekaFiles} knows. */
    private static final Pattern SAFE_CLASS = Pattern.compile("""
            weka\\.( classifiers\\.(bayes|functions|lazy|meta|rules|trees)\\.[A-Z]\\w*
              | classifiers\\.functions\\.supportVector\\.(PolyKernel|NormalizedPolyKernel|RBFKernel|Puk)
              | classifiers\\.bayes\\.net\\.(search\\.local\\.(K2|HillClimber|TAN)|estimate\\.SimpleEstimator)
              | core\\.(Euclidean|Manhattan|Chebyshev|Minkowski)Distance
              | core\\.neighboursearch\\.(LinearNNSearch|KDTree|BallTree|CoverTree)
              | filters\\.supervised\\.(instance\\.(ClassBalancer|Resample|SpreadSubsample)|attribute\\.Discretize)
              | filters\\.unsupervised\\.attribute\\.(Center|Discretize|Normalize|PrincipalComponents|Standardize)
              | attributeSelection\\.(BestFirst|GreedyStepwise|Ranker|CfsSubsetEval|(InfoGain|GainRatio|ReliefF)AttributeEval)
            )""", Pattern.COMMENTS);

    /** A flag, numbers, the layers of a perceptron, a range of columns, or a way to combine votes. */
    private static final Pattern SAFE_WORD = Pattern.compile(
            "--?[A-Za-z][\\w-]*|--|[\\[\\];,.\\d+-]+([eE][+-]?\\d+[\\];]*)?|[aiot\\d,]+|first-last|AVG|PROD|MAJ|MIN|MAX|MED");

    private UntrustedJobCheck() {}

    public static void check(Job job) {
        check(Nodes.of(job));
    }

    /** For settings that are not bound yet. */
    public static void check(Node settings) {
        if (settings instanceof Node.Sequence list) {
            list.items().forEach(UntrustedJobCheck::check);
        } else if (settings instanceof Node.Mapping map) {
            map.entries().values().forEach(UntrustedJobCheck::check);
            valuesOf("weka", map)
                    .forEach(name -> checkWeka(
                            name, String.join(" ", valuesOf("options", map).toList())));
        }
    }

    private static Stream<String> valuesOf(String key, Node.Mapping map) {
        return map.entries().entrySet().stream()
                .filter(entry -> Declarations.normalised(entry.getKey()).equals(key)
                        && !entry.getValue().isNull())
                .map(entry -> entry.getValue().inline());
    }

    private static void checkWeka(String name, String options) {
        String classifier = name.startsWith(CLASSIFIERS) ? name : CLASSIFIERS + name;
        List<String> words = WekaFiles.words(classifier, options);
        for (String word : words) {
            refuseUnless(
                    SAFE_CLASS.matcher(word).matches()
                            || SAFE_WORD.matcher(word).matches(),
                    name,
                    word);
            // A file may be called 1, so the flag itself is refused.
            refuseUnless(!WekaFiles.isFileFlag(word, words), name, word);
        }
        refuseUnless(!WekaFiles.looksForCosts(words), name, "a cost file in place of -cost-matrix");
    }

    private static void refuseUnless(boolean safe, String classifier, String word) {
        BadInputException.require(
                safe,
                "This run is someone else's, and its Weka classifier " + classifier + " has '" + word
                        + "', which could load"
                        + " a file or other code. If you trust it, copy its settings into a pipeline of your own and run that.");
    }
}
