package org.icaflow.data.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.Spellings;

/**
 * Subjects and labels as the names of files and folders suggest them.
 *
 * @param labels empty where no part of the names looks like one
 * @param telling whether the labels are words, rather than numbers of runs or sessions
 * @param sessions empty where no part of the names is one
 */
record NameGuess(List<String> subjects, List<String> labels, boolean telling, List<String> sessions) {
    private static final int MOST_CLASSES = 10;
    private static final String SUBJECT_WORDS = "sub|subj|subject|participant|patient|pat|person|user|vp|id";
    private static final String RUN_WORDS = "run|ses|sess|session|trial|block|day|rec|recording|part|take";
    private static final Pattern SUBJECT = Pattern.compile("(?i)sub-\\w+|(" + SUBJECT_WORDS + "|s|p)[-_ ]?\\d+");
    private static final Pattern RUN = Pattern.compile("(?i)((" + RUN_WORDS + "|r)[-_ ]?)?\\d+");
    private static final Pattern SESSION = Pattern.compile("(?i)(ses|sess|session|day|visit)[-_ ]?\\d+");
    private static final Pattern NO_CLASS =
            Pattern.compile("(?i)train(ing)?|test(ing)?|eval(uation)?|calibration|o(n|ff)line|raw|epo|eeg|data|t|e");
    private static final Pattern GROUP = Pattern.compile("(?i)healthy|controls|patients?|hc|mdd");
    private static final Pattern DATE = Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d(\\d{4,6})?");
    private static final Pattern TIME = Pattern.compile("[0-2]\\d[0-5]\\d[0-5]\\d");
    private static final Pattern ENDS_IN_A_REPEAT = Pattern.compile(".*[-_ ]\\d\\.\\w+");
    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final Pattern TOKEN = Pattern.compile(
            "(?i)sub-[\\p{L}\\d]+|(?:" + SUBJECT_WORDS + "|" + RUN_WORDS + ")[-_ ]\\d+|[\\p{L}\\p{M}]+\\d*|\\d+");

    /** From paths relative to the study's folder, with forward slashes. */
    static NameGuess of(List<String> paths) {
        List<List<String>> fields = fields(paths);
        List<String> subjects = subjects(fields, paths);
        int people = distinct(subjects);
        List<List<String>> candidates = new ArrayList<>(fields);
        candidates.remove(subjects);
        // As in h01 and s01 for the healthy and the sick; or rest1 and rest2.
        fields.forEach(field -> candidates.add(
                field.stream().map(value -> value.replaceAll("[-_ ]?\\d+$", "")).toList()));
        List<String> labels = candidates.stream()
                .filter(field -> !field.contains("") && distinct(field) >= 2 && distinct(field) <= MOST_CLASSES)
                .filter(field -> people == 1 || distinct(field) < people || distinct(paired(subjects, field)) > people)
                .min(Comparator.<List<String>, Boolean>comparing(field -> !isTelling(field))
                        .thenComparingInt(NameGuess::distinct))
                .orElse(List.of());
        return new NameGuess(
                people(subjects, fields),
                labels,
                !labels.isEmpty() && isTelling(labels),
                fields.stream()
                        .filter(field -> allMatch(field, SESSION))
                        .findFirst()
                        .orElse(List.of()));
    }

    /** A part that is named like a subject, or else the part with the most values. */
    private static List<String> subjects(List<List<String>> fields, List<String> paths) {
        Comparator<List<String>> byValues = Comparator.comparingInt(NameGuess::distinct);
        List<List<String>> filled =
                fields.stream().filter(field -> !field.contains("")).toList();
        return filled.stream()
                .filter(field -> allMatch(field, SUBJECT))
                .max(byValues)
                .or(() -> perhapsPeople(filled, paths).stream().max(byValues))
                .orElse(paths);
    }

    /** The parts that vary, less dates and times of day, and less a last digit that counts the repeats of two others. */
    private static List<List<String>> perhapsPeople(List<List<String>> fields, List<String> paths) {
        List<List<String>> varying =
                fields.stream().filter(field -> distinct(field) > 1).toList();
        // Without a date, six digits are more likely a person than a time.
        boolean dated = fields.stream().anyMatch(field -> allMatch(field, DATE));
        List<List<String>> undated = varying.stream()
                .filter(field -> !dated || !(allMatch(field, DATE) || allMatch(field, TIME)))
                .toList();
        List<List<String>> left = undated.size() >= 2 ? undated : varying;
        return left.size() >= 3 && allMatch(paths, ENDS_IN_A_REPEAT) && allMatch(left.get(left.size() - 1), DIGIT)
                ? left.subList(0, left.size() - 1)
                : left;
    }

    /** S1 is S01. Where patients and the healthy are each numbered from 1, the group is part of the name. */
    private static List<String> people(List<String> subjects, List<List<String>> fields) {
        Map<String, String> spellings = new HashMap<>();
        List<String> people = subjects.stream()
                .map(subject -> spellings.computeIfAbsent(Spellings.unpadded(subject), key -> subject))
                .toList();
        return fields.stream()
                .filter(field -> field.stream().anyMatch(GROUP.asMatchPredicate()))
                .map(groups -> paired(groups, people))
                .filter(inGroups -> distinct(inGroups) > distinct(people))
                .findFirst()
                .orElse(people);
    }

    private static boolean allMatch(List<String> field, Pattern pattern) {
        return field.stream().allMatch(pattern.asMatchPredicate());
    }

    /** Each level of folders and the file's stem, cut into parts that line up from file to file. */
    private static List<List<String>> fields(List<String> paths) {
        List<List<String>> levels = paths.stream()
                .map(path -> List.of(path.replaceFirst("\\.[^./]*$", "").split("/", -1)))
                .toList();
        int depth = levels.stream().mapToInt(List::size).max().orElse(1);
        List<List<String>> fields = new ArrayList<>();
        for (int level = 0; level < depth; level++) {
            List<List<String>> tokens = new ArrayList<>();
            for (List<String> path : levels) {
                String name =
                        level == depth - 1 ? path.get(path.size() - 1) : level < path.size() - 1 ? path.get(level) : "";
                tokens.add(TOKEN.matcher(name)
                        .results()
                        .map(token -> token.group())
                        .toList());
            }
            fields.addAll(aligned(tokens));
        }
        return fields;
    }

    /** Where names have more parts than the shortest, as eyes_open beside rest, the extra ones join a word. */
    private static List<List<String>> aligned(List<List<String>> names) {
        List<String> shortest = Collections.min(names, Comparator.comparingInt(List::size));
        int width = Math.max(1, shortest.size());
        int word = IntStream.range(0, shortest.size())
                .filter(i -> shortest.get(i).chars().noneMatch(Character::isDigit))
                .reduce((first, last) -> last)
                .orElse(width - 1);
        List<List<String>> fields = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            List<String> field = new ArrayList<>();
            for (List<String> tokens : names) {
                int extra = tokens.size() - width;
                field.add(
                        tokens.isEmpty()
                                ? ""
                                : String.join(
                                        "-",
                                        tokens.subList(i + (i > word ? extra : 0), i + 1 + (i >= word ? extra : 0))));
            }
            fields.add(field);
        }
        return fields;
    }

    private static boolean isTelling(List<String> field) {
        return field.stream().noneMatch(RUN.asMatchPredicate())
                && !allMatch(field, SESSION)
                && !allMatch(field, NO_CLASS);
    }

    private static List<String> paired(List<String> left, List<String> right) {
        return IntStream.range(0, left.size())
                .mapToObj(i -> left.get(i) + "-" + right.get(i))
                .toList();
    }

    private static int distinct(List<String> field) {
        return field.stream()
                .map(Spellings::unpadded)
                .collect(Collectors.toSet())
                .size();
    }
}
