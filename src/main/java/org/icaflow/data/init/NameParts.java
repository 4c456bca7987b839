package org.icaflow.data.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts paths into parts that line up from file to file. Dates and times of day are no parts. */
final class NameParts {
    static final String SUBJECT_WORDS =
            "sub|subj|subject|participant|patient|paciente|pat|person|user|volunteer|proband|vp|id";
    static final String SESSION_WORDS = "ses|sess|session|day|visit";
    static final String RUN_WORDS =
            SESSION_WORDS + "|run|trial|block|rec|record|recording|part|take|rep|night|epoch|segment";

    private static final String MONTH = "(?:[01]\\d|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
    private static final String DATE = "(?:19|20)\\d\\d[-_. ]?" + MONTH + "[-_. ]?[0-3]\\d|[0-3]\\d[-_. ]?(?:[0-3]\\d|"
            + MONTH + ")[-_. ]?(?:19|20)\\d\\d";
    private static final String TIME = "[0-2]\\d[-_.:h]?[0-5]\\d(?:[-_.:m]?[0-5]\\d(?:[._]\\d{3,6})?)?";
    private static final Pattern STAMP = Pattern.compile("(?i)(?<!\\d)(?:(?:" + DATE + ")(?:(?:[-_.,T ]|--|\\.at\\.)?"
            + TIME + ")?|1\\d{9}(?:\\d{3})?|(?<!\\p{L})\\d\\d([-_.:])\\d\\d\\1\\d\\d)(?!\\d)");
    private static final Pattern TOKEN = Pattern.compile(
            "(?i)sub-[\\p{L}\\d]+|(?:" + SUBJECT_WORDS + "|" + RUN_WORDS + ")[-_ ]\\d+|[\\p{L}\\p{M}]+\\d*|\\d+");

    private NameParts() {}

    /** The parts of a name, or of a path. */
    static List<String> of(String name) {
        return TOKEN.matcher(STAMP.matcher(name).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** For each part, its value in each path; outer folders come first. The paths have no extensions. */
    static List<List<String>> aligned(List<String> paths) {
        List<List<String>> levels =
                paths.stream().map(path -> List.of(path.split("/", -1))).toList();
        int depth = levels.stream().mapToInt(List::size).max().orElse(1);
        List<List<String>> fields = new ArrayList<>();
        for (int level = 0; level < depth; level++) {
            List<List<String>> names = new ArrayList<>();
            for (List<String> path : levels) {
                names.add(of(
                        level == depth - 1
                                ? path.get(path.size() - 1)
                                : level < path.size() - 1 ? path.get(level) : ""));
            }
            fields.addAll(inStep(names));
        }
        return fields;
    }

    /** Where names have more parts than the shortest, as eyes_open beside rest, the extra ones join a word. */
    private static List<List<String>> inStep(List<List<String>> names) {
        List<String> shortest = Collections.min(names, Comparator.comparingInt(List::size));
        int width = Math.max(1, shortest.size());
        int word = IntStream.range(0, shortest.size())
                .filter(i -> shortest.get(i).chars().noneMatch(Character::isDigit))
                .reduce((first, last) -> last)
                .orElse(width - 1);
        return IntStream.range(0, width)
                .mapToObj(i -> names.stream()
                        .map(tokens -> {
                            int extra = tokens.size() - width;
                            return tokens.isEmpty()
                                    ? ""
                                    : String.join(
                                            "-",
                                            tokens.subList(
                                                    i + (i > word ? extra : 0), i + 1 + (i >= word ? extra : 0)));
                        })
                        .toList())
                .toList();
    }
}
