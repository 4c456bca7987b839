package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.jspecify.annotations.Nullable;

/** Finds a column by its name among those of a study's listing, events or feature table. */
final class StudyColumns {
    /** Every event has it, whatever the file. */
    private static final String MARKER = "marker";

    private final Map<String, Supplier<StudyColumn>> byName = new LinkedHashMap<>();

    private StudyColumns() {}

    /** @param rows the cells of each recording, by column */
    static StudyColumns ofListing(List<Map<String, String>> rows) {
        StudyColumns columns = new StudyColumns();
        rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .forEach(name -> columns.byName.put(
                        name,
                        () -> StudyColumn.of(
                                name,
                                StudyColumn.Level.RECORDING,
                                rows.stream()
                                        .map(row -> row.getOrDefault(name, ""))
                                        .toList())));
        return columns;
    }

    static StudyColumns ofTable(Map<String, List<String>> cells) {
        StudyColumns columns = new StudyColumns();
        cells.forEach(
                (name, column) -> columns.byName.put(name, () -> StudyColumn.of(name, StudyColumn.Level.ROW, column)));
        return columns;
    }

    /** @param markers the keys of segment.events, which say which events are trials */
    static StudyColumns ofMembers(List<Member> members, Set<String> markers) {
        StudyColumns columns = ofListing(members.stream().map(Member::columns).toList());
        if (!markers.isEmpty()) {
            Stream.concat(
                            Stream.of(MARKER),
                            members.stream()
                                    .flatMap(member -> member.recording().events().stream())
                                    .flatMap(event -> event.columns().keySet().stream()))
                    .distinct()
                    .sorted()
                    .forEach(name -> columns.byName.putIfAbsent(
                            name,
                            () -> new StudyColumn(
                                    name,
                                    StudyColumn.Level.EVENT,
                                    members.stream()
                                            .map(member -> ofTrials(
                                                    name, member.recording().events(), markers))
                                            .toList())));
        }
        return columns;
    }

    private static List<@Nullable String> ofTrials(String name, List<Event> events, Set<String> markers) {
        Map<String, String> keys = Markers.matchEvents(markers, events);
        List<@Nullable String> cells = new ArrayList<>();
        for (Event event : events) {
            String key = keys.get(event.marker());
            cells.add(key == null ? null : event.columns().getOrDefault(name, name.equals(MARKER) ? key : ""));
        }
        return cells;
    }

    /** Whatever its case, spaces and punctuation. */
    Optional<StudyColumn> find(String name) {
        return Stream.concat(
                        Stream.of(name).filter(byName::containsKey),
                        byName.keySet().stream().filter(own -> Headings.key(own).equals(Headings.key(name))))
                .findFirst()
                .map(byName::get)
                .map(Supplier::get);
    }

    /** @param key the pipeline's key that names the column */
    StudyColumn get(String name, String key) {
        return find(name)
                .orElseThrow(() -> new BadInputException(key + " names the column " + Refusal.quote(name)
                        + ", which the study does not have (" + Spelling.advice(name, byName.keySet()) + ")"));
    }
}
