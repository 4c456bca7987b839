package org.icaflow.analysis.decoding.results;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.science.statistics.PairedTest;

/** Sets the headlines of two runs, or of two variants of a sweep, against each other on the same people. */
public final class PairedHeadlines {
    public static final String FILE = "person-scores.csv";
    public static final String SUBJECT = "subject";
    public static final String SCORE = "score";

    private static final int MOST_NAMES = 5;

    /** @param scores by the names of the tested people */
    public record Entrant(String name, Headline headline, Map<String, Double> scores) {}

    private PairedHeadlines() {}

    /** Why the two cannot be paired, if they cannot. */
    public static Optional<String> obstacle(Entrant first, Entrant second) {
        Headline one = first.headline;
        Headline other = second.headline;
        if (one.metric() != other.metric() || one.chance() != other.chance()) {
            return Optional.of("The headlines of " + first.name + " and " + second.name
                    + " are on different scales: chance is " + one.metric().spelled(one.chance()) + " in one and "
                    + other.metric().spelled(other.chance())
                    + " in the other. Compare runs with the same kind of target and as many classes.");
        }
        return onlyIn(first, second).or(() -> onlyIn(second, first));
    }

    private static Optional<String> onlyIn(Entrant one, Entrant other) {
        List<String> own = one.scores.keySet().stream()
                .filter(person -> !other.scores.containsKey(person))
                .sorted()
                .toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of("A paired test needs the same people, but only " + one.name + " tested "
                        + Prose.list(own, MOST_NAMES) + ". Leave them out with data.exclude, and run it again.");
    }

    /** Above zero, the second does better. */
    public static PairedTest test(Entrant first, Entrant second) {
        return PairedTest.of(new TreeMap<>(first.scores)
                .entrySet().stream()
                        .mapToDouble(person ->
                                Objects.requireNonNull(second.scores.get(person.getKey())) - person.getValue())
                        .toArray());
    }

    /** Such as "+4.2 points (95% CI -1.0 to +9.4)". */
    public static String spelled(Headline.Metric metric, PairedTest test) {
        boolean inPoints = metric == Headline.Metric.BALANCED_ERROR;
        DoubleFunction<String> signed = value ->
                (value > 0 ? "+" : "") + (inPoints ? Numerals.fixed(100 * value, 1) : Numerals.fixed(value, 2));
        return signed.apply(test.difference()) + (inPoints ? " points" : "") + " (95% CI " + signed.apply(test.low())
                + " to " + signed.apply(test.high()) + ")";
    }
}
