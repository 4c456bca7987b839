package org.icaflow.data.init;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.bids.BidsSettings;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.data.formats.table.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * The design of a study, as far as its folder tells it.
 *
 * @param entries the recordings that take part, named as seen from the folder that the pipeline file goes to; a subject
 *     that is not known is empty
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
    private static final Pattern CLASS_COLUMN = Pattern.compile(
            "(?!age|sex|gender|marital).*(group|diagnos|condition|label|class|status|cohort|medication|drug|treatment).*");

    static StudyGuess fromManifest(List<Manifest.Entry> listed, List<RecordingPreview> previews) {
        MarkerSearch found = listed.get(0).label() == null ? MarkerSearch.in(previews) : MarkerSearch.none(previews);
        return of(
                listed.stream()
                        .map(entry -> entry.namesSubject() ? entry : entry.withSubject(""))
                        .toList(),
                found,
                null,
                List.of("Subjects and labels are those of the manifest that was there."));
    }

    /** Markers that recur come before words in the names, unless those are groups of people. */
    static StudyGuess fromNames(Path folder, Path out, List<RecordingPreview> previews) {
        List<String> paths = previews.stream()
                .map(preview -> FileNames.withForwardSlashes(folder.relativize(preview.file())))
                .toList();
        NameGuess guess = NameGuess.of(
                paths.stream()
                        .map(path -> path.replaceFirst("\\.\\p{L}[^./]*$", ""))
                        .toList(),
                previews.stream().mapToDouble(RecordingPreview::longest).toArray());
        MarkerSearch marked = MarkerSearch.in(previews);
        boolean byNames = !String.join("", guess.labels()).isEmpty()
                && (guess.groups() || !marked.markers().found());
        List<Manifest.Entry> entries = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            RecordingPreview preview = previews.get(i);
            entries.add(new Manifest.Entry(
                    preview.file(),
                    seenFrom(out, preview.file()),
                    guess.subjects().get(i),
                    byNames && !guess.labels().get(i).isEmpty() ? guess.labels().get(i) : null,
                    new Circumstances(guess.sessions().get(i), null, Map.of(), Map.of()),
                    preview.hints().eventsFile(),
                    List.of()));
        }
        List<String> notes = new ArrayList<>();
        example(paths, guess.subjects())
                .ifPresent(example -> notes.add("Subjects come from the names: " + example
                        + ". Check in the manifest that each subject is one person, under one name."));
        example(paths, guess.sessions())
                .ifPresent(
                        example -> notes.add(
                                "Sessions come from the names. To test on a new session, set validate.protocols to [sessions]."));
        example(paths, guess.labels())
                .ifPresent(
                        example -> notes.add(
                                byNames
                                        ? "Labels come from the names: " + example + ". Check them in the manifest."
                                        : "The names may hold classes too: " + example
                                                + ". To use those, write them into the manifest's column label, remove the pipeline file, and run init again."));
        if (byNames && marked.markers().found()) {
            notes.add(
                    "The markers " + Refusal.some(marked.markers().markers())
                            + " are not used. If they are the classes, empty the manifest's column label, remove the pipeline file, and run init again.");
        }
        long withEvents =
                entries.stream().filter(entry -> entry.events() != null).count();
        if (withEvents > 0) {
            notes.add("Events come from files of their own for " + Words.count(withEvents, "recording")
                    + ". Check the manifest's column events.");
        }
        return of(entries, byNames ? MarkerSearch.none(previews) : marked, null, notes);
    }

    private static Optional<String> example(List<String> paths, List<String> values) {
        return IntStream.range(0, paths.size())
                .filter(i -> !values.get(i).isEmpty())
                .mapToObj(i -> paths.get(i) + " is " + values.get(i))
                .findFirst();
    }

    /** By a column of classes, or else the markers, the task, or sessions that have names. */
    static StudyGuess fromBids(Path folder, Path out, List<RecordingPreview> previews, Consumer<String> warn) {
        List<Map<String, String>> rows =
                Bids.list(BidsSettings.labelledBy(folder, "events"), warning -> {}).entries().stream()
                        .map(Manifest.Entry::columns)
                        .toList();
        Predicate<String> holdsClasses = column -> {
            long classes = rows.stream()
                    .map(row -> row.getOrDefault(column, ""))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .count();
            return classes >= 2 && classes <= MOST_CLASSES;
        };
        Optional<String> column = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .filter(CLASS_COLUMN.asMatchPredicate().and(holdsClasses))
                .findFirst();
        MarkerSearch found = column.isEmpty() ? MarkerSearch.in(previews) : MarkerSearch.none(previews);
        boolean namedSessions =
                rows.stream().allMatch(row -> row.getOrDefault("session", "").matches("\\D+"));
        String label = column.or(() -> Stream.of("task", "session")
                        .filter(entity -> !found.markers().found()
                                && holdsClasses.test(entity)
                                && (entity.equals("task") || namedSessions))
                        .findFirst())
                .orElse("events");
        List<Manifest.Entry> entries = Bids.list(BidsSettings.labelledBy(folder, label), warn).entries().stream()
                .map(entry -> entry.withName(seenFrom(out, entry.file())))
                .toList();
        List<String> notes = new ArrayList<>(
                List.of(
                        "This is a BIDS dataset, so the pipeline reads it directly, with its sidecars; the manifest only shows what it finds."));
        if (!label.equals("events")) {
            notes.add("Labels come from " + Refusal.quote(label) + ". Check data.bids.label.");
        } else if (holdsClasses.test("task")) {
            notes.add(
                    "The dataset has several tasks. To tell those apart instead, set data.bids.label to task and remove segment.events.");
        }
        return of(entries, label.equals("events") ? found : MarkerSearch.none(previews), label, notes);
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

    /** Relative for a file in or beside the folder, which may be moved with it. Any other path is easier to read whole. */
    static String seenFrom(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        boolean near = to.startsWith(Objects.requireNonNullElse(from.getParent(), from));
        String path = FileNames.withForwardSlashes(near ? from.relativize(to) : to);
        return path.isEmpty() ? "." : path;
    }

    /** Those that are known. */
    List<String> subjects() {
        return entries.stream()
                .map(Manifest.Entry::subject)
                .filter(subject -> !subject.isEmpty())
                .distinct()
                .toList();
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
        Map<String, Function<Manifest.Entry, String>> columns = new LinkedHashMap<>();
        columns.put("file", Manifest.Entry::name);
        columns.put("subject", Manifest.Entry::subject);
        columns.put("label", entry -> Objects.requireNonNullElse(entry.label(), ""));
        columns.put(
                "session",
                entry -> Objects.requireNonNullElse(entry.circumstances().session(), ""));
        columns.put("events", entry -> entry.events() == null ? "" : seenFrom(out, entry.events()));
        columns.entrySet()
                .removeIf(column -> Set.of("session", "events").contains(column.getKey())
                        && entries.stream().map(column.getValue()).allMatch(String::isEmpty));
        return CsvFiles.line(List.copyOf(columns.keySet()))
                + entries.stream()
                        .map(entry -> CsvFiles.line(columns.values().stream()
                                .map(cell -> cell.apply(entry))
                                .toList()))
                        .collect(Collectors.joining());
    }
}
