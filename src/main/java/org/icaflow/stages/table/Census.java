package org.icaflow.stages.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Indices;
import org.icaflow.signal.Segment;
import org.icaflow.stages.recordings.Cut;
import org.icaflow.study.Member;
import org.icaflow.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Who has how many rows of which class, as known before any stage has run; and the names behind the numbers of a
 * {@link org.icaflow.validate.Layout}.
 *
 * @param namesSubjects false for a table without that column, where each row stands alone
 * @param namesRecordings false for a table without a file column, where a subject's rows of one class count as one
 */
public record Census(
        List<String> subjects,
        List<String> recordings,
        List<Count> counts,
        int columns,
        boolean namesSubjects,
        boolean namesRecordings) {

    public record Count(
            int subject, int recording, @Nullable String label, int rows) {}

    static Census ofRecordings(List<Member> members, Scope scope, int columns) {
        List<String> subjects = members.stream().map(Member::subject).toList();
        int[] subjectOf = Indices.numbered(subjects);
        List<Count> counts = new ArrayList<>();
        for (int recording = 0; recording < members.size(); recording++) {
            Member member = members.get(recording);
            List<Segment> segments = Cut.of(member, scope).segments();
            for (String label : segments.stream().map(Segment::label).distinct().toList()) {
                long rows = segments.stream()
                        .filter(segment -> Objects.equals(segment.label(), label))
                        .count();
                counts.add(
                        new Count(subjectOf[recording], recording, label == null ? member.label() : label, (int) rows));
            }
        }
        List<String> names = members.stream().map(Member::name).toList();
        return new Census(subjects.stream().distinct().toList(), names, counts, columns, true, true);
    }

    /** With one count for each row. */
    static Census ofTable(Study.Table table) {
        List<String> labels = table.labels();
        List<String> subjects = Objects.requireNonNullElseGet(
                table.subjects(),
                () -> Objects.requireNonNullElseGet(
                        table.recordings(),
                        () -> IntStream.range(0, labels.size())
                                .mapToObj(row -> "row " + (row + 1))
                                .toList()));
        List<String> files = Objects.requireNonNullElse(table.recordings(), labels);
        List<List<String>> recordings = IntStream.range(0, labels.size())
                .mapToObj(row -> List.of(subjects.get(row), files.get(row)))
                .toList();
        int[] subjectOf = Indices.numbered(subjects);
        int[] recordingOf = Indices.numbered(recordings);
        return new Census(
                subjects.stream().distinct().toList(),
                recordings.stream()
                        .distinct()
                        .map(pair -> table.recordings() == null ? "" : pair.get(1))
                        .toList(),
                IntStream.range(0, labels.size())
                        .mapToObj(row -> new Count(subjectOf[row], recordingOf[row], labels.get(row), 1))
                        .toList(),
                table.columns().size(),
                table.subjects() != null,
                table.recordings() != null);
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
}
