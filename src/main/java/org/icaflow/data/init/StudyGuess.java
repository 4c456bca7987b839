package org.icaflow.data.init;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.bids.BidsName;
import org.icaflow.data.formats.bids.BidsSettings;
import org.icaflow.data.formats.bids.Tsv;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.data.formats.table.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * The design of a study, as far as its folder tells it.
 *
 * @param entries the recordings that take part, named as seen from the folder that the pipeline file goes to
 * @param previews one for each entry
 * @param markers those that label the segments; none where the recordings have labels
 * @param bidsLabel for data.bids.label; null if this is no BIDS dataset
 * @param notes what was guessed, and from what
 */
record StudyGuess(
        List<Manifest.Entry> entries,
        List<RecordingPreview> previews,
        ClassMarkers markers,
        @Nullable String bidsLabel,
        List<String> notes) {
    private static final int MOST_CLASSES = 10;
    private static final Pattern GROUP_COLUMN =
            Pattern.compile("(?!age|sex|gender).*(group|diagnos|condition|label|class|status|cohort).*");

    static StudyGuess fromManifest(List<Manifest.Entry> listed, List<RecordingPreview> previews) {
        MarkerSearch found = listed.get(0).label() == null ? MarkerSearch.in(previews) : MarkerSearch.none(previews);
        return of(listed, found, null, List.of("Subjects and labels are those of the manifest that was there."));
    }

    static StudyGuess fromNames(Path folder, Path out, List<RecordingPreview> previews) {
        List<String> paths = previews.stream()
                .map(preview -> FileNames.withForwardSlashes(folder.relativize(preview.file())))
                .toList();
        NameGuess guess = NameGuess.of(paths);
        MarkerSearch found = guess.telling() ? MarkerSearch.none(previews) : MarkerSearch.in(previews);
        boolean labelled = !found.markers().found() && !guess.labels().isEmpty();
        List<Manifest.Entry> entries = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            Path file = previews.get(i).file();
            entries.add(new Manifest.Entry(
                    file,
                    seenFrom(out, file),
                    guess.subjects().get(i),
                    labelled ? guess.labels().get(i) : null,
                    new Circumstances(
                            guess.sessions().isEmpty() ? null : guess.sessions().get(i), null, Map.of(), Map.of()),
                    previews.get(i).hints().eventsFile(),
                    List.of()));
        }
        List<String> notes = new ArrayList<>();
        String people = guess.subjects().equals(paths)
                ? "Each file counts as a subject"
                : "Subjects come from the names: " + paths.get(0) + " is "
                        + guess.subjects().get(0);
        notes.add(people + ". Check in the manifest that each person has one subject, and each subject is one person.");
        if (!guess.sessions().isEmpty()) {
            notes.add(
                    "Sessions come from the names too. To test on a new session, set validate.protocols to [sessions].");
        }
        if (labelled) {
            notes.add("Labels come from the names: " + paths.get(0) + " is "
                    + guess.labels().get(0) + ". Check that "
                    + Refusal.some(new TreeSet<>(guess.labels())) + " are the classes to tell apart"
                    + (guess.telling() ? "." : ", not just repeats, and rename them if you like."));
            ClassMarkers unused = ClassMarkers.of(previews);
            if (unused.found()) {
                notes.add("The markers " + Refusal.some(unused.markers())
                        + " are not used. If they are the classes, empty the"
                        + " manifest's column label, remove the pipeline file, and run init again.");
            }
        }
        long withEvents =
                entries.stream().filter(entry -> entry.events() != null).count();
        if (withEvents > 0) {
            notes.add("Events come from files of their own for " + Words.count(withEvents, "recording")
                    + ". Check the manifest's column events.");
        }
        return of(entries, found, null, notes);
    }

    static StudyGuess fromBids(Path folder, Path out, List<RecordingPreview> previews, Consumer<String> warn) {
        String label = groupOrTask(folder, previews);
        MarkerSearch found = label == null ? MarkerSearch.in(previews) : MarkerSearch.none(previews);
        if (label == null) {
            label = !found.markers().found() && entities(previews, "ses").size() > 1 ? "session" : "events";
        }
        List<Manifest.Entry> entries = Bids.list(BidsSettings.labelledBy(folder, label), warn).entries().stream()
                .map(entry -> new Manifest.Entry(
                        entry.file(),
                        seenFrom(out, entry.file()),
                        entry.subject(),
                        entry.label(),
                        entry.circumstances()))
                .toList();
        List<String> notes =
                new ArrayList<>(List.of("This is a BIDS dataset, so the pipeline reads it directly, with its"
                        + " channels.tsv and events.tsv; the manifest only shows what it finds."));
        if (!label.equals("events")) {
            notes.add("Labels come from " + Refusal.quote(label) + ". Check data.bids.label.");
        }
        return of(entries, found, label, notes);
    }

    /** With only the entries that were read, and that hold a class's marker where those give the labels. */
    private static StudyGuess of(
            List<Manifest.Entry> listed, MarkerSearch found, @Nullable String bidsLabel, List<String> notes) {
        Map<Path, RecordingPreview> byFile =
                found.previews().stream().collect(Collectors.toMap(RecordingPreview::file, preview -> preview));
        List<Manifest.Entry> entries = new ArrayList<>();
        List<RecordingPreview> previews = new ArrayList<>();
        List<String> unmarked = new ArrayList<>();
        for (Manifest.Entry entry : listed) {
            RecordingPreview preview = byFile.get(entry.file());
            if (preview != null
                    && found.markers().found()
                    && found.markers().in(preview).isEmpty()) {
                unmarked.add(FileNames.name(entry.file()));
            } else if (preview != null) {
                entries.add(entry);
                previews.add(preview);
            }
        }
        List<String> all = new ArrayList<>(notes);
        if (!unmarked.isEmpty()) {
            all.add("Left out, for having none of the classes' markers: " + Refusal.some(unmarked) + ".");
        }
        return new StudyGuess(entries, previews, found.markers(), bidsLabel, all);
    }

    /** A grouping of the participants, or else the task if there are several. */
    private static @Nullable String groupOrTask(Path folder, List<RecordingPreview> previews) {
        Path participants = folder.resolve("participants.tsv");
        Set<String> columns =
                Files.exists(participants) ? Tsv.read(participants).columns().keySet() : Set.of();

        for (String column : columns) {
            if (GROUP_COLUMN.matcher(column).matches()) {
                long classes = Bids.list(BidsSettings.of(folder), warning -> {}).entries().stream()
                        .map(entry -> entry.columns().getOrDefault(column, ""))
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count();
                if (classes >= 2 && classes <= MOST_CLASSES) {
                    return column;
                }
            }
        }
        return entities(previews, "task").size() > 1 ? "task" : null;
    }

    private static Set<String> entities(List<RecordingPreview> previews, String entity) {
        return previews.stream()
                .map(preview -> BidsName.of(preview.file()).get(entity))
                .collect(Collectors.toSet());
    }

    /** Relative for a file in or beside the folder, which may be moved with it. Any other path is easier to read whole. */
    static String seenFrom(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        boolean near = to.startsWith(Objects.requireNonNullElse(from.getParent(), from));
        String path = FileNames.withForwardSlashes(near ? from.relativize(to) : to);
        return path.isEmpty() ? "." : path;
    }

    /** The recordings of each class, by the label or by the marker's key in segment.events. */
    Map<String, List<Manifest.Entry>> classes() {
        Map<String, String> keys = markers.markers().stream()
                .collect(Collectors.toMap(marker -> marker, marker -> ClassMarkers.key(marker, previews)));
        Map<String, List<Manifest.Entry>> classes = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Manifest.Entry entry = entries.get(i);
            Stream.concat(
                            Stream.ofNullable(entry.label()),
                            markers.in(previews.get(i)).stream().map(event -> keys.getOrDefault(event.marker(), "")))
                    .distinct()
                    .forEach(label -> classes.computeIfAbsent(label, key -> new ArrayList<>())
                            .add(entry));
        }
        return classes;
    }

    /** With the columns session and events only where a recording has one. */
    String manifest(Path out) {
        Map<String, Function<Manifest.Entry, String>> optional = new LinkedHashMap<>();
        optional.put(
                "session",
                entry -> Objects.requireNonNullElse(entry.circumstances().session(), ""));
        optional.put("events", entry -> entry.events() == null ? "" : seenFrom(out, entry.events()));
        optional.values().removeIf(cell -> entries.stream().map(cell).allMatch(String::isEmpty));
        Map<String, Function<Manifest.Entry, String>> columns = new LinkedHashMap<>();
        columns.put("file", Manifest.Entry::name);
        columns.put("subject", Manifest.Entry::subject);
        columns.put("label", entry -> Objects.requireNonNullElse(entry.label(), ""));
        columns.putAll(optional);
        return CsvFiles.line(List.copyOf(columns.keySet()))
                + entries.stream()
                        .map(entry -> CsvFiles.line(columns.values().stream()
                                .map(cell -> cell.apply(entry))
                                .toList()))
                        .collect(Collectors.joining());
    }
}
