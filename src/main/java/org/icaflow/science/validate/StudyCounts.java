package org.icaflow.science.validate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.icaflow.base.ScopeValue;
import org.jspecify.annotations.Nullable;

/**
 * Who has how many rows of which class, as known before any stage has run; and the names behind the numbers of a
 * {@link RowOrigins}.
 *
 * @param namesSubjects false for a table without that column, where each row stands alone
 * @param namesRecordings false for a table without a file column, where a subject's rows of one class count as one
 * @param facts each recording's value in those columns of the manifest that a protocol holds out by
 */
public record StudyCounts(
        List<String> subjects,
        List<String> recordings,
        List<Count> counts,
        int columns,
        boolean namesSubjects,
        boolean namesRecordings,
        Map<String, List<String>> facts)
        implements ScopeValue {

    /** The mean of fewer rows is too noisy to centre them on. */
    private static final int ROWS_TO_CALIBRATE = 10;

    private static final double MOST = 0.8;

    /** @param number the target of a regression, whose label is empty; else NaN */
    public record Count(
            int subject, int recording, @Nullable String label, int rows, Side side, double number) {
        public Count(int subject, int recording, @Nullable String label, int rows) {
            this(subject, recording, label, rows, Side.BOTH, Double.NaN);
        }

        public Count times(int factor) {
            return new Count(subject, recording, label, rows * factor, side, number);
        }

        /** Its class or its number. */
        public String value() {
            return Double.isNaN(number) ? String.valueOf(label) : Double.toString(number);
        }
    }

    /** Some of the rows. Subjects and recordings keep their numbers. */
    public StudyCounts only(Predicate<Count> kept) {
        return new StudyCounts(
                subjects,
                recordings,
                counts.stream().filter(kept).toList(),
                columns,
                namesSubjects,
                namesRecordings,
                facts);
    }

    public StudyCounts trained() {
        return only(count -> count.side().isTrained());
    }

    public StudyCounts tested() {
        return only(count -> count.side().isTested());
    }

    public boolean isTransfer() {
        return counts.stream().anyMatch(count -> count.side() != Side.BOTH);
    }

    public boolean isRegression() {
        return counts.stream().anyMatch(count -> !Double.isNaN(count.number()));
    }

    /** How many different classes or numbers there are. */
    public int values() {
        return (int) counts.stream().map(Count::value).distinct().count();
    }

    /** How many subjects have rows. */
    public int people() {
        return (int) counts.stream().mapToInt(Count::subject).distinct().count();
    }

    /** Segments with missing samples are still counted here. */
    public int rows() {
        return counts.stream().mapToInt(Count::rows).sum();
    }

    /** Sorted. */
    public List<String> classes() {
        return counts.stream()
                .map(Count::label)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }

    /** Without that, nothing can be said of how people differ among themselves. */
    public boolean repeatsSubjects() {
        return namesSubjects && rows() > subjects.size();
    }

    public boolean everySubjectHasEveryClass() {
        return classes().size() > 1 && subjectsLackingAClass().isEmpty();
    }

    public List<String> subjectsLackingAClass() {
        Map<Integer, Set<String>> classesOf = counts.stream()
                .collect(Collectors.groupingBy(
                        Count::subject,
                        TreeMap::new,
                        Collectors.mapping(count -> String.valueOf(count.label()), Collectors.toSet())));
        List<String> classes = classes();
        return classesOf.entrySet().stream()
                .filter(own -> !own.getValue().containsAll(classes))
                .map(own -> subjects.get(own.getKey()))
                .toList();
    }

    /** Or one number, in a regression. */
    public boolean everySubjectHasOneClass() {
        return namesSubjects
                && counts.stream()
                                .map(count -> List.of(count.subject(), count.value()))
                                .distinct()
                                .count()
                        == counts.stream().map(Count::subject).distinct().count();
    }

    /** Whether most rows lie in recordings that hold every class, and enough rows to be centred on their own. */
    public boolean calibratesByRecording() {
        int classes = classes().size();
        int suited = counts.stream().collect(Collectors.groupingBy(Count::recording)).values().stream()
                .filter(own -> own.stream().map(Count::label).distinct().count() == classes)
                .mapToInt(own -> own.stream().mapToInt(Count::rows).sum())
                .filter(rows -> rows >= ROWS_TO_CALIBRATE)
                .sum();
        return suited >= MOST * rows();
    }

    public boolean someRecordingHasOneClass() {
        return counts.stream()
                .collect(Collectors.groupingBy(Count::recording, Collectors.mapping(Count::value, Collectors.toSet())))
                .values()
                .stream()
                .anyMatch(labels -> labels.size() == 1);
    }
}
