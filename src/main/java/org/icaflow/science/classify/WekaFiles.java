package org.icaflow.science.classify;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;

/** The options by which Weka's classes read files. Such a file would be in no unit's key, so an edit would go unnoticed. */
public final class WekaFiles {
    private static final String COST_SENSITIVE = "CostSensitiveClassifier";

    /** By the class's own name. */
    private static final Map<String, Set<String>> FLAGS = Map.of(
            COST_SENSITIVE,
            Set.of("-C", "-N"),
            "Vote",
            Set.of("-P"),
            "BayesNet",
            Set.of("-B"),
            "SerializedClassifier",
            Set.of("-model"),
            "InputMappedClassifier",
            Set.of("-L"),
            "PrecomputedKernelMatrixKernel",
            Set.of("-M"),
            "AddClassification",
            Set.of("-serialized"),
            "ClassifierSubsetEval",
            Set.of("-H"));

    private WekaFiles() {}

    /** The classifier and the words of its options, which nest within quotes that are escaped from the second level on. */
    public static List<String> words(String classifier, String options) {
        return Stream.concat(Stream.of(classifier), Stream.of(options.split("(\\s|\\\\*\")+")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Whether the word is a flag that names a file for any class among the words. */
    public static boolean isFileFlag(String word, List<String> words) {
        return words.stream()
                .anyMatch(owner -> FLAGS.getOrDefault(ownName(owner), Set.of()).contains(word));
    }

    /** Without a matrix in its options, this classifier looks for one in the working folder. */
    public static boolean looksForCosts(List<String> words) {
        return words.stream().map(WekaFiles::ownName).anyMatch(COST_SENSITIVE::equals)
                && !words.contains("-cost-matrix");
    }

    private static String ownName(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** A nested classifier may have the same flag, but follows it with a number, a class or another flag. */
    static void refuse(String classifier, String options) {
        List<String> words = words(classifier, options);
        String problem =
                "options: " + classifier + " would read a file, and a change to that file would go unnoticed. ";
        BadInputException.require(
                !looksForCosts(words),
                problem + "Write the costs into the options, as in -cost-matrix \"[0 1; 5 0]\".");
        for (int i = 1; i < words.size(); i++) {
            BadInputException.require(
                    !isFileFlag(words.get(i - 1), words) || words.get(i).matches("-.*|weka\\..*|[\\d.]+([eE]-?\\d+)?"),
                    problem + "Remove " + words.get(i - 1) + " " + words.get(i) + ".");
        }
    }
}
