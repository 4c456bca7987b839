package org.icaflow.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/**
 * The design of a study, as far as its folder tells it.
 *
 * @param entries named relative to the folder that the pipeline file goes to
 * @param events the markers that label the segments; empty where the recordings have labels
 * @param bidsLabel for data.bids.label; null if this is no BIDS dataset
 * @param notes what was guessed, and from what
 */
record StudyGuess(
        List<Manifest.Entry> entries,
        List<String> events,
        @Nullable String bidsLabel,
        List<String> notes) {
    private static final int MOST_CLASSES = 10;
    private static final Pattern GROUP_COLUMN =
            Pattern.compile("(?!age|sex|gender).*(group|diagnos|condition|label|class|status|cohort).*");

    static StudyGuess fromManifest(List<Manifest.Entry> entries, List<Glance> glances) {
        List<String> events = entries.get(0).label() == null ? commonEvents(glances) : List.of();
        return new StudyGuess(
                entries, events, null, List.of("Subjects and labels are those of the manifest that was there."));
    }

    static StudyGuess fromNames(Path folder, Path out, List<Glance> glances) {
        List<String> paths =
                glances.stream().map(glance -> relative(folder, glance.file())).toList();
        NameGuess guess = NameGuess.of(paths);
        List<String> events = guess.telling() ? List.of() : commonEvents(glances);
        boolean labelled = events.isEmpty() && !guess.labels().isEmpty();
        List<Manifest.Entry> entries = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            Path file = glances.get(i).file();
            entries.add(new Manifest.Entry(
                    file,
                    relative(out, file),
                    guess.subjects().get(i),
                    labelled ? guess.labels().get(i) : null));
        }
        List<String> notes = new ArrayList<>();
        String people = guess.subjects().equals(paths)
                ? "Each file counts as a subject"
                : "Subjects come from the names: " + paths.get(0) + " is "
                        + guess.subjects().get(0);
        notes.add(people + ". Check in the manifest that each person has one subject, and each subject is one person.");
        if (labelled) {
            notes.add("Labels come from the names: " + paths.get(0) + " is "
                    + guess.labels().get(0) + ". Check that "
                    + Refusal.some(new TreeSet<>(guess.labels())) + " are the classes to tell apart"
                    + (guess.telling() ? "." : ", not just repeats, and rename them if you like."));
        }
        return new StudyGuess(entries, events, null, notes);
    }

    static StudyGuess fromBids(Path folder, Path out, List<Glance> glances, Consumer<String> warn) {
        List<String> events = commonEvents(glances);
        String label = bidsLabel(folder, glances, !events.isEmpty());
        List<Manifest.Entry> entries = Bids.list(new BidsSettings(folder, List.of(), List.of(), label), warn).stream()
                .map(entry ->
                        new Manifest.Entry(entry.file(), relative(out, entry.file()), entry.subject(), entry.label()))
                .toList();
        List<String> notes =
                new ArrayList<>(List.of("This is a BIDS dataset, so the pipeline reads it directly, with its"
                        + " channels.tsv and events.tsv; the manifest only shows what it finds."));
        if (!label.equals("events")) {
            notes.add("Labels come from " + Refusal.quote(label) + ". Check data.bids.label.");
        }
        return new StudyGuess(entries, label.equals("events") ? events : List.of(), label, notes);
    }

    /** A grouping of the participants, or else whichever of tasks, events and sessions there are several of. */
    private static String bidsLabel(Path folder, List<Glance> glances, boolean hasEvents) {
        Path participants = folder.resolve("participants.tsv");
        Map<String, StringColumn> columns =
                Files.exists(participants) ? Tsv.read(participants).columns() : Map.of();
        Set<String> subjects = entities(glances, "sub");
        for (String column : columns.keySet()) {
            if (GROUP_COLUMN.matcher(column).matches()) {
                Map<String, String> labels = Bids.participants(folder, column, warning -> {});
                long classes = subjects.stream()
                        .map(subject -> labels.getOrDefault(subject, ""))
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count();
                if (classes >= 2 && classes <= MOST_CLASSES) {
                    return column;
                }
            }
        }
        if (entities(glances, "task").size() > 1) {
            return "task";
        }
        return !hasEvents && entities(glances, "ses").size() > 1 ? "session" : "events";
    }

    private static Set<String> entities(List<Glance> glances, String entity) {
        return glances.stream()
                .map(glance -> BidsName.of(glance.file()).get(entity))
                .collect(Collectors.toSet());
    }

    /** The most frequent of the events that recur in every recording, if there are two or more. */
    private static List<String> commonEvents(List<Glance> glances) {
        Map<String, Long> first = glances.get(0).events();
        List<String> events = first.keySet().stream()
                .filter(label -> !label.isEmpty() && !label.equals("Time 0"))
                .filter(label ->
                        glances.stream().allMatch(glance -> glance.events().getOrDefault(label, 0L) >= 2))
                .sorted(Comparator.comparingLong(label -> -first.getOrDefault(label, 0L)))
                .limit(MOST_CLASSES)
                .sorted()
                .toList();
        return events.size() >= 2 ? events : List.of();
    }

    static String relative(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        String path =
                FileNames.withForwardSlashes(Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to);
        return path.isEmpty() ? "." : path;
    }

    /** The recordings of each class. */
    Map<String, List<Manifest.Entry>> classes() {
        Map<String, List<Manifest.Entry>> classes = new TreeMap<>();
        events.forEach(event -> classes.put(event, entries));
        for (Manifest.Entry entry : entries) {
            if (entry.label() != null) {
                classes.computeIfAbsent(entry.label(), label -> new ArrayList<>())
                        .add(entry);
            }
        }
        return classes;
    }

    String manifest() {
        return CsvFiles.line(List.of("file", "subject", "label"))
                + entries.stream()
                        .map(entry -> CsvFiles.line(
                                List.of(entry.name(), entry.subject(), Objects.requireNonNullElse(entry.label(), ""))))
                        .collect(Collectors.joining());
    }
}
