package org.icaflow.data.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.data.formats.Spellings;
import org.icaflow.science.numeric.Indices;

/**
 * Subjects and labels, as far as the names of files and folders leave no doubt of them. Each list has an item for each
 * file, which is empty where it is not known.
 *
 * @param groups whether the labels are groups of people, such as patients and controls
 */
record NameGuess(List<String> subjects, List<String> labels, boolean groups, List<String> sessions) {
    private static final int MOST_CLASSES = 10;

    /** Repeats of one protocol differ less in length than by this factor. */
    private static final double UNLIKE_LENGTHS = 1.25;

    private static final Pattern SUBJECT =
            Pattern.compile("(?i)sub-\\w+|(" + NameParts.SUBJECT_WORDS + ")[-_ ]?\\d+|subject\\p{L}");
    private static final Pattern INITIAL = Pattern.compile("(?i)[sp]\\d+");
    private static final Pattern SESSION = Pattern.compile("(?i)(" + NameParts.SESSION_WORDS + ")[-_ ]?\\d+");
    private static final Pattern REPEAT = Pattern.compile("(?i)(" + NameParts.RUN_WORDS + "|r)[-_ ]?\\d+|");
    private static final Pattern FILLER = Pattern.compile(
            "(?i)((train(ing)?|test(ing)?|eval(uation)?|val(idation)?|calibration|o(n|ff)line|raw|epo|eeg|data|files?|rec|record(ing)?"
                    + "|export(ed)?|clean(ed)?|filtered|(pre)?processed|copy|new|old|final|t|e)(-|$))+");
    private static final Pattern GROUP = Pattern.compile(
            "(?i)healthy|controls?|ctrl|ctl|con|norm(al)?|abnormal|patients?|cases?|hc|nc|cn|td|h|mdd|ad|mci|ftd|pd|sz|scz|sch|schizo\\w*"
                    + "|adhd|asd|autis\\w+|ocd|ptsd|depress\\w+|epilep\\w+|alzheimer\\w*|parkinson\\w*|alcoholics?|young|elderly");
    private static final Pattern STATE = Pattern.compile(
            "(?i)rest(ing)?|task|baseline|eo|ec|(eyes)?(open|closed?)|pre|post|before|after|on|off|left|right|relax\\w*|concentrat\\w+|focus\\w*"
                    + "|neutral|stress\\w*|meditat\\w+|sleep|(a)?wake|drowsy|fatigued?|arithmetic|math|placebo|sham|drug|happy|sad|positive|negative|low|high|easy|hard|(inter|pre)?ictal|seizure");
    private static final Pattern NUMBERED_CLASS = Pattern.compile("(?i)(cond(ition)?|class|label|group|task)\\d+");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern WORD = Pattern.compile("\\D+");

    /** Such as A01 or co2a0000364, and unlike anna1 or eeg01. */
    private static final Pattern CODE = Pattern.compile("(?i)(?!eeg|raw)\\p{L}{0,3}\\d+(-.*)?");

    /**
     * @param paths relative to the study's folder, with forward slashes and no extensions
     * @param seconds the length of each recording
     */
    static NameGuess of(List<String> paths, double[] seconds) {
        int[] fitting = Indices.where(paths.size(), i -> namesSubject(paths.get(i)));
        if (fitting.length == paths.size() || fitting.length < 0.8 * paths.size()) {
            return ofAlike(paths, seconds);
        }
        // A few stray names would spoil the pattern of all the others.
        NameGuess most = ofAlike(Arrays.stream(fitting).mapToObj(paths::get).toList(), Indices.pick(seconds, fitting));
        UnaryOperator<List<String>> spread = field -> IntStream.range(0, paths.size())
                .map(i -> Arrays.binarySearch(fitting, i))
                .mapToObj(at -> at < 0 ? "" : field.get(at))
                .toList();
        return new NameGuess(
                spread.apply(most.subjects), spread.apply(most.labels), most.groups, spread.apply(most.sessions));
    }

    static boolean namesSubject(String path) {
        return NameParts.of(path).stream().anyMatch(SUBJECT.asMatchPredicate().or(INITIAL.asMatchPredicate()));
    }

    private static NameGuess ofAlike(List<String> paths, double[] seconds) {
        List<String> unknown = Collections.nCopies(paths.size(), "");
        List<List<String>> all = NameParts.aligned(paths);
        List<List<String>> open = all.stream()
                .filter(field -> distinct(field) > 1 && !allMatch(field, REPEAT) && !allMatch(field, FILLER))
                .collect(Collectors.toCollection(ArrayList::new));
        Optional<List<String>> groups = classes(open, GROUP);
        Optional<List<String>> known = groups.or(() -> classes(open, STATE))
                .or(() -> open.stream()
                        .filter(field -> isFew(field) && allMatch(field, NUMBERED_CLASS))
                        .findFirst());
        known.ifPresent(open::remove);
        open.removeIf(field -> allMatch(field, WORD) && (hasWord(field, GROUP) || hasWord(field, STATE)));
        open.replaceAll(field -> hasWord(stems(field), STATE)
                ? field.stream().map(value -> value.replaceAll("\\D", "")).toList()
                : field);
        Optional<List<String>> named = namedSubjects(paths, all, open);
        Optional<List<String>> people = named.or(() -> open.stream()
                .findFirst()
                .filter(first -> isPerson(first, open, known.isPresent(), groups.isPresent())));
        people.ifPresent(open::remove);
        Optional<List<String>> labels = known.or(() -> people.flatMap(subjects -> open.stream()
                .filter(field -> isFew(field)
                        && (distinct(field) < distinct(subjects)
                                || distinct(paired(subjects, field)) > distinct(subjects)))
                .filter(field -> allMatch(field, WORD) || (allMatch(field, NUMBER) && differInLength(field, seconds)))
                .findFirst()));
        return new NameGuess(
                people.map(subjects -> persons(named.isPresent() ? subjects : inFull(subjects, paths), groups))
                        .orElse(unknown),
                labels.orElse(unknown),
                groups.isPresent(),
                all.stream()
                        .filter(field -> allMatch(field, SESSION))
                        .findFirst()
                        .orElse(unknown));
    }

    /** The outermost part that holds a known word. As in h01 and s01, or rest1 and task1, a number may follow it. */
    private static Optional<List<String>> classes(List<List<String>> fields, Pattern words) {
        return fields.stream()
                .map(NameGuess::stems)
                .filter(field -> isFew(field) && allMatch(field, WORD) && hasWord(field, words))
                .findFirst();
    }

    private static List<String> stems(List<String> field) {
        return field.stream()
                .map(value -> value.replaceFirst("[-_ ]?\\d+$", ""))
                .toList();
    }

    /** In anna_s1 and bob_s1, s1 is a session; so beside unknown words, a mere initial needs two digits. */
    private static Optional<List<String>> namedSubjects(
            List<String> paths, List<List<String>> all, List<List<String>> open) {
        List<String> spelt = paths.stream()
                .map(path -> NameParts.of(path).stream()
                        .filter(SUBJECT.asMatchPredicate())
                        .findFirst()
                        .orElse(""))
                .toList();
        return Optional.of(spelt)
                .filter(field -> !field.contains(""))
                .or(() -> all.stream()
                        .filter(field -> allMatch(field, INITIAL))
                        .findFirst()
                        .filter(field -> field.stream().anyMatch(value -> value.length() > 2)
                                || open.stream()
                                        .takeWhile(other -> !other.equals(field))
                                        .allMatch(other -> allMatch(other, NUMBER))));
    }

    /** Of the outermost part that is still open. Unknown words may be people or classes, and numbers people or repeats. */
    private static boolean isPerson(
            List<String> field, List<List<String>> open, boolean classesKnown, boolean inGroups) {
        if (field.contains("")) {
            return false;
        } else if (allMatch(field, WORD)) {
            return classesKnown
                    && open.stream().skip(1).flatMap(List::stream).allMatch(value -> value.matches("\\d{0,2}"));
        }
        return inGroups
                || (allMatch(field, CODE)
                        && field.stream().anyMatch(value -> value.matches("\\p{L}+\\d\\d.*|[1-9]\\d{3,}.*")));
    }

    private static boolean differInLength(List<String> field, double[] seconds) {
        List<DoubleSummaryStatistics> lengths = Stream.of(Indices.members(Indices.numbered(field)))
                .map(own -> Arrays.stream(Indices.pick(seconds, own)).summaryStatistics())
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getAverage))
                .toList();
        return lengths.stream().allMatch(own -> own.getCount() > 1)
                && IntStream.range(1, lengths.size())
                        .allMatch(i -> lengths.get(i).getAverage()
                                > UNLIKE_LENGTHS * lengths.get(i - 1).getMax());
    }

    /** The whole word that each is a part of, as co2a0000364, unless that tells more apart. */
    private static List<String> inFull(List<String> subjects, List<String> paths) {
        List<String> words = IntStream.range(0, paths.size())
                .mapToObj(i -> Stream.of(paths.get(i).split("[^\\p{L}\\d]", -1))
                        .filter(word -> subjects.get(i).matches(".*\\d.*")
                                && word.contains(subjects.get(i).replace("-", "")))
                        .findFirst()
                        .orElse(subjects.get(i)))
                .toList();
        return Arrays.equals(Indices.numbered(words), Indices.numbered(subjects)) ? words : subjects;
    }

    /** S1 is S01. Where patients and the healthy are each numbered from 1, the group is part of the name. */
    private static List<String> persons(List<String> subjects, Optional<List<String>> groups) {
        Map<String, String> spellings = new HashMap<>();
        List<String> people = subjects.stream()
                .map(subject -> spellings.computeIfAbsent(Spellings.unpadded(subject), key -> subject))
                .toList();
        return groups.map(own -> paired(own, people))
                .filter(inGroups -> distinct(inGroups) > distinct(people))
                .orElse(people);
    }

    private static boolean hasWord(List<String> field, Pattern words) {
        return field.stream().flatMap(value -> Stream.of(value.split("-", -1))).anyMatch(words.asMatchPredicate());
    }

    private static boolean isFew(List<String> field) {
        return distinct(field) >= 2 && distinct(field) <= MOST_CLASSES;
    }

    private static boolean allMatch(List<String> field, Pattern pattern) {
        return field.stream().allMatch(pattern.asMatchPredicate());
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
