package org.icaflow.app.cli.support;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a refusal. One fault that many files or rows share must not bury the others. */
final class ProblemList {
    private static final int MOST_KINDS = 25;
    private static final int MOST_ALIKE = 3;
    private static final int MOST_PLACES = 20;

    /** A word that names a file, perhaps with a line and a column. */
    private static final Pattern PLACE = Pattern.compile("(?<!\\S)\\S+\\.\\p{Alpha}{3,4}(:\\d+)*\\b");

    private ProblemList() {}

    static List<String> lines(List<String> problems) {
        List<List<String>> kinds = List.copyOf(problems.stream()
                .collect(Collectors.groupingBy(
                        problem -> PLACE.matcher(problem).replaceAll("FILE"), LinkedHashMap::new, Collectors.toList()))
                .values());
        int unsaid = kinds.stream().skip(MOST_KINDS).mapToInt(List::size).sum();
        return Stream.concat(
                        kinds.stream().limit(MOST_KINDS).flatMap(ProblemList::linesOfKind),
                        unsaid == 0 ? Stream.empty() : Stream.of("... and " + unsaid + " more."))
                .toList();
    }

    private static Stream<String> linesOfKind(List<String> alike) {
        if (alike.size() <= MOST_ALIKE) {
            return alike.stream().map(problem -> "error: " + problem);
        }
        List<String> named = placesIn(alike.get(0));
        List<String> others = alike.stream()
                .flatMap(problem -> placesIn(problem).stream()
                        .filter(place -> !named.contains(place))
                        .limit(1))
                .toList();
        String listed = others.stream().limit(MOST_PLACES).collect(Collectors.joining(", "));
        String more = others.size() > MOST_PLACES ? " and " + (others.size() - MOST_PLACES) + " more" : "";
        return Stream.concat(
                Stream.of("error: " + alike.get(0)),
                others.isEmpty() ? Stream.empty() : Stream.of("  Likewise " + listed + more + "."));
    }

    private static List<String> placesIn(String problem) {
        return PLACE.matcher(problem).results().map(MatchResult::group).toList();
    }
}
