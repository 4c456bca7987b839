package org.icaflow.data.study;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;

/** Decides what data.exclude leaves out. */
final class Exclusions {
    static final String REASON = "named in data.exclude";

    private final List<String> written;
    private final List<Pattern> patterns;

    Exclusions(List<String> written) {
        this.written = written;
        patterns = written.stream()
                .map(item -> Pattern.compile(
                        Stream.of(key(item).replaceAll("\\*+", "*").split("\\*", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*"))))
                .toList();
    }

    /** A subject may go without its "sub-", and a file without its folders or its extension. Letter case does not count. */
    boolean covers(String subject, String file) {
        return patterns.stream().anyMatch(pattern -> spellings(subject, file).anyMatch(pattern.asMatchPredicate()));
    }

    /** A mistyped name would leave in what was meant to be left out. The lists have an item for each row. */
    void requireMatches(List<String> subjects, List<String> files) {
        if (written.isEmpty()) {
            return;
        }
        Set<String> known = IntStream.range(0, subjects.size())
                .boxed()
                .flatMap(row -> spellings(subjects.get(row), files.get(row)))
                .collect(Collectors.toSet());
        List<String> names = Stream.concat(
                        subjects.stream(), files.stream().map(file -> file.substring(file.lastIndexOf('/') + 1)))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        BadInputException.throwIfAny(IntStream.range(0, written.size())
                .filter(i -> known.stream().noneMatch(patterns.get(i).asMatchPredicate()))
                .mapToObj(i -> "data.exclude names " + Refusal.quote(written.get(i))
                        + ", which is no subject or file of the study ("
                        + Spelling.nearest(written.get(i), names)
                                .map(name -> "did you mean '" + name + "'?")
                                .orElse(names.isEmpty() ? "it names none" : "it has " + Refusal.some(names))
                        + ")")
                .toList());
        BadInputException.require(
                IntStream.range(0, subjects.size()).anyMatch(row -> !covers(subjects.get(row), files.get(row))),
                "data.exclude leaves out the whole study. Remove some of its items.");
    }

    private static Stream<String> spellings(String subject, String file) {
        String path = key(file);
        Stream<String> tails = IntStream.range(0, path.length())
                .filter(i -> i == 0 || path.charAt(i - 1) == '/')
                .mapToObj(path::substring);
        return Stream.concat(
                        Stream.of(key(subject), key(subject).replaceFirst("^sub-", "")),
                        tails.flatMap(tail -> Stream.of(tail, tail.replaceFirst("\\.[^./]*$", ""))))
                .filter(name -> !name.isEmpty());
    }

    private static String key(String name) {
        return Spellings.key(name.replace('\\', '/').replaceFirst("^\\./", ""));
    }
}
