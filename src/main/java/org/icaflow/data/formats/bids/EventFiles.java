package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Joins;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.jspecify.annotations.Nullable;

/** Gives a recording the events of another file. */
public final class EventFiles {
    /** Exporters count onsets along the stored samples of these formats, which have no clock of their own. */
    private static final Set<String> UNCLOCKED = Set.of("BrainVision", "EEGLAB");

    private EventFiles() {}

    /** The file that a recording takes its events from: the manifest's, or else the events.tsv of BIDS. */
    public static @Nullable Path of(Path recording, ReadHints hints) {
        return hints.eventsFile() == null && hints.bids()
                ? BidsSidecars.find(recording, "events", "tsv")
                : hints.eventsFile();
    }

    /** With the events of a table, on the recording's clock. */
    public static Contents withTable(
            Path recording, Path file, ReadHints hints, Contents contents, Consumer<String> warn) {
        List<Path> sidecars = hints.bids() ? BidsSidecars.all(recording, "events", "json") : List.of();
        Map<String, String> described = BidsJson.merged(sidecars, warn);
        Contents result = replacing(contents, inTable(file, hints.events(), described, contents, warn), file);
        return Stream.of("onset/Units", "duration/Units").anyMatch(described::containsKey)
                ? BidsSidecars.withFiles(result, sidecars)
                : result;
    }

    private static List<Event> inTable(
            Path file,
            @Nullable String column,
            Map<String, String> described,
            Contents contents,
            Consumer<String> warn) {
        double rate = contents.signals().get(0).rate();
        EventTable table = EventTable.read(file, rate, described, warn);
        EventTable.Reading reading = table.events(column);
        long timeless = reading.leftOut().stream()
                .filter(row -> Double.isNaN(row.start()))
                .count();
        if (reading.events().isEmpty()
                && reading.leftOut().isEmpty()
                && !contents.events().isEmpty()) {
            warn.accept(file
                    + ": lists no event, and takes the place of the recording's own events. Remove it to use those.");
        } else if (column == null && !table.hasUsualColumn()) {
            warn.accept(file
                    + ": has no column trial_type or value, so it gives no events. Set data.events to the column that holds the markers"
                    + (table.columns().isEmpty()
                            ? ", which it lacks."
                            : ": " + String.join(", ", table.columns()) + "."));
        } else if (timeless > 0) {
            warn.accept(file + ": left out " + Words.count(timeless, "row") + " without a number as the onset.");
        }
        List<Event> events = EventTimes.checked(file, reading.events(), contents, warn);
        if (!UNCLOCKED.contains(contents.format()) || contents.stretches().size() == 1) {
            return events;
        }
        Clock clock = new Clock(contents.stretches(), rate);
        return events.stream()
                .map(event -> {
                    Event timed = clock.event(Math.rint(event.onset() * rate), event.duration() * rate, event.label());
                    return EventTimes.at(event, timed.onset(), timed.duration());
                })
                .toList();
    }

    /** The events take the place of the recording's own, except for its bad spans and joins. */
    public static Contents replacing(Contents contents, List<Event> events, Path file) {
        Stream<Event> flaws =
                contents.events().stream().filter(event -> Markers.isBadSpan(event.marker()) || Joins.isJoin(event));
        return contents.withEvents(
                        Stream.concat(events.stream(), flaws).distinct().toList(), false)
                .withFile(file);
    }
}
