package org.icaflow.analysis.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Side;
import org.icaflow.science.validate.StudyCounts;
import org.icaflow.science.validate.StudyCounts.Count;
import org.jspecify.annotations.Nullable;

/** Counts a study's rows from headers alone, before any stage has run. */
public final class StudyCounter {
    private StudyCounter() {}

    public static StudyCounts ofRecordings(
            List<Member> members, Scope scope, int columns, @Nullable Transfer transfer) {
        SegmentedRecording.requireAny(scope);
        List<String> subjects = members.stream().map(Member::subject).toList();
        int[] subjectOf = Indices.numbered(subjects);
        List<Count> counts = new ArrayList<>();
        for (int recording = 0; recording < members.size(); recording++) {
            Member member = members.get(recording);
            Map<Count, Integer> rows = new LinkedHashMap<>();
            for (Segment segment : SegmentedRecording.of(member, scope).segments()) {
                String label = scope.get(Study.class).target() != null
                        ? ""
                        : segment.label() == null ? member.label() : segment.label();
                rows.merge(
                        new Count(
                                subjectOf[recording],
                                recording,
                                label,
                                1,
                                side(transfer, recording, segment.event()),
                                number(scope, recording, segment.event())),
                        1,
                        Integer::sum);
            }
            rows.forEach((kind, count) -> counts.add(kind.times(count)));
        }
        Map<String, List<String>> facts =
                asked(scope, valuesOf(members, Member::session), valuesOf(members, Member::site));
        List<String> names = members.stream().map(Member::name).toList();
        return new StudyCounts(subjects.stream().distinct().toList(), names, counts, columns, true, true, facts);
    }

    /** With one count for each row. */
    public static StudyCounts ofTable(Study.Table table, Scope scope, @Nullable Transfer transfer) {
        Study study = scope.get(Study.class);
        List<String> labels = study.target() == null
                ? table.labels()
                : Collections.nCopies(table.labels().size(), "");
        List<String> subjects = Objects.requireNonNullElseGet(
                table.subjects(),
                () -> Objects.requireNonNullElseGet(
                        table.recordings(),
                        () -> IntStream.range(0, labels.size())
                                .mapToObj(row -> "row " + (row + 1))
                                .toList()));
        List<String> files = Objects.requireNonNullElse(table.recordings(), labels);
        Map<String, List<String>> factsOfRows = asked(scope, table.sessions(), table.sites());
        int[] subjectOf = Indices.numbered(subjects);
        int[] recordingOf = Indices.numbered(IntStream.range(0, labels.size())
                .mapToObj(row -> List.of(
                        subjects.get(row),
                        files.get(row),
                        factsOfRows.values().stream()
                                .map(values -> values.get(row))
                                .toList()))
                .toList());
        List<Integer> firstRows =
                Arrays.stream(Indices.members(recordingOf)).map(rows -> rows[0]).toList();
        Map<String, List<String>> facts = new TreeMap<>();
        factsOfRows.forEach((column, values) ->
                facts.put(column, firstRows.stream().map(values::get).toList()));
        return new StudyCounts(
                subjects.stream().distinct().toList(),
                firstRows.stream()
                        .map(row -> table.recordings() == null ? "" : files.get(row))
                        .toList(),
                IntStream.range(0, labels.size())
                        .mapToObj(row -> new Count(
                                subjectOf[row],
                                recordingOf[row],
                                labels.get(row),
                                1,
                                side(transfer, row, -1),
                                number(scope, row, -1)))
                        .toList(),
                table.columns().size(),
                table.subjects() != null || study.namesSubjects(),
                table.recordings() != null,
                facts);
    }

    private static double number(Scope scope, int holder, int event) {
        StudyColumn target = scope.get(Study.class).target();
        return target == null ? Double.NaN : StudyColumn.number(target.cell(holder, event));
    }

    private static Side side(@Nullable Transfer transfer, int holder, int event) {
        return transfer == null ? Side.BOTH : transfer.side(holder, event);
    }

    private static @Nullable List<String> valuesOf(List<Member> members, Function<Member, @Nullable String> fact) {
        return members.stream().allMatch(member -> fact.apply(member) == null)
                ? null
                : members.stream()
                        .map(member -> Objects.requireNonNullElse(fact.apply(member), ""))
                        .toList();
    }

    /** A column that no protocol holds out by stays out of every key. */
    private static Map<String, List<String>> asked(
            Scope scope, @Nullable List<String> sessions, @Nullable List<String> sites) {
        Map<String, List<String>> facts = new TreeMap<>();
        Optional.ofNullable(sessions).ifPresent(values -> facts.put("session", values));
        Optional.ofNullable(sites).ifPresent(values -> facts.put("site", values));
        List<Protocol> protocols =
                Objects.requireNonNullElse(scope.get(Pipeline.class).validate().protocols(), List.of());
        facts.keySet().retainAll(protocols.stream().map(Protocol::unit).toList());
        return facts;
    }
}
