package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.EventTable;
import org.icaflow.data.formats.registry.Formats;
import org.icaflow.science.signal.Markers;
import org.jspecify.annotations.Nullable;

/** Looks in a study's tables of events for the markers of segment.events. */
public final class MarkerColumns {
    private final List<EventTable> tables;
    private final Set<String> markers;

    MarkerColumns(List<EventTable> tables, Set<String> markers) {
        this.tables = tables;
        this.markers = markers;
    }

    /** Null for a file of events that is no table, or that cannot be read, which opening the recording reports. */
    public static @Nullable EventTable read(@Nullable Path file, double rate) {
        try {
            return file == null || Formats.announcesItself(file) ? null : EventTable.read(file, rate, warning -> {});
        } catch (BadInputException e) {
            return null;
        }
    }

    /**
     * The column to read where data.events names none. BIDS has two for markers, so value is taken if only it holds
     * them. Any other column is the user's to choose.
     *
     * @return null for the usual one
     */
    @Nullable
    String choose(Consumer<String> warn) {
        if (tables.isEmpty() || markers.isEmpty() || holdsMarkers(null)) {
            return null;
        } else if (holdsMarkers(EventTable.VALUE)
                && tables.stream().allMatch(table -> table.columns().contains(EventTable.VALUE))) {

            return EventTable.VALUE;
        }
        List<String> columns = tables.get(0).columns();
        List<String> holding = columns.stream().filter(this::holdsMarkers).toList();
        String listed = "its columns are " + String.join(", ", columns)
                + ". Set data.events to the one that holds the markers of segment.events";
        if (!holding.isEmpty()) {
            throw Refusal.of(tables.get(0).file(), listed + "; they occur in " + String.join(" and ", holding) + ".");
        } else if (columns.size() > 1 && tables.get(0).hasUsualColumn()) {
            warn.accept(tables.get(0).file() + ": " + listed + ".");
        }
        return null;
    }

    private boolean holdsMarkers(@Nullable String column) {
        return tables.stream()
                .filter(table -> column == null || table.columns().contains(column))
                .anyMatch(table -> !Markers.matchEvents(
                                markers, table.events(column).events())
                        .isEmpty());
    }
}
