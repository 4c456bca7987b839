package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Descriptive;

/**
 * Splits a balanced accuracy or a correlation into a score for each tested person. Their mean is that figure, and they
 * vary as much as the people move it, so two runs can be compared person by person.
 */
public final class PersonScores {
    private PersonScores() {}

    /** In the order of {@code decisions.places(subjects)}. */
    public static double[] of(Decisions decisions, Labels labels, int[] subjects, Target.Pooling pooling) {
        int[][] people = decisions.places(subjects);
        if (labels.numbers() != null) {
            // The jackknife's pseudo-values.
            double[][] scores = decisions.scores().transpose().values();
            double correlation = 1 - labels.target().error(decisions.rows(), scores, pooling);
            return Arrays.stream(Descriptive.centred(
                            labels.target().errorsWithoutEach(subjects, decisions.rows(), scores, pooling)))
                    .map(harm -> correlation + (people.length - 1) * harm)
                    .toArray();
        }
        Stream<Confusion> each =
                Arrays.stream(people).map(places -> decisions.at(places).confusion(labels));
        if (Arrays.equals(pooling.ownerOf(), subjects)) {
            return each.mapToDouble(own -> 1 - own.balancedError()).toArray();
        }
        Confusion all = decisions.confusion(labels);
        return each.mapToDouble(own -> 1
                        - all.balancedError()
                        + people.length
                                * IntStream.range(0, labels.classes().size())
                                        .filter(label -> all.size(label) > 0)
                                        .mapToDouble(label ->
                                                (own.counts()[label][label] - all.recall(label) * own.size(label))
                                                        / all.size(label))
                                        .average()
                                        .orElse(0))
                .toArray();
    }
}
