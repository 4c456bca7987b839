package org.icaflow.data.formats.table;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/** The list of a study's recordings: a table with the columns file, subject and label. */
public final class Manifest {
    /**
     * One recording of a study.
     *
     * @param name the file as written, with forward slashes
     * @param subject the name again where the study has no subjects
     * @param label null where the labels come from events
     * @param events a file of its own that holds the events
     */
    public record Entry(
            Path file,
            String name,
            String subject,
            @Nullable String label,
            Circumstances circumstances,
            @Nullable Path events,
            List<String> badChannels) {
        public Entry(Path file, String name, String subject, @Nullable String label, Circumstances circumstances) {
            this(file, name, subject, label, circumstances, null, List.of());
        }

        public Entry(Path file, String name, String subject, @Nullable String label) {
            this(file, name, subject, label, Circumstances.NONE);
        }

        /** Whether its subject was given, and is not just its name. */
        public boolean namesSubject() {
            return circumstances.others().containsKey("subject");
        }

        /** All that is known of it, by column. */
        public Map<String, String> columns() {
            Map<String, String> cells = new LinkedHashMap<>();
            cells.put("file", name);
            cells.put("subject", subject);
            Optional.ofNullable(label).ifPresent(value -> cells.put("label", value));
            Optional.ofNullable(circumstances.session()).ifPresent(value -> cells.put("session", value));
            Optional.ofNullable(circumstances.site()).ifPresent(value -> cells.put("site", value));
            circumstances.others().forEach(cells::putIfAbsent);
            circumstances.covariates().forEach(cells::putIfAbsent);
            return cells;
        }

        public Entry withName(String other) {
            return new Entry(file, other, namesSubject() ? subject : other, label, circumstances, events, badChannels);
        }

        public Entry withSubject(String other) {
            return new Entry(
                    file, name, other, label, circumstances.with(Map.of("subject", other)), events, badChannels);
        }
    }

    private static final Set<String> EVENTS_KEYS = Set.of("events", "eventsfile", "eventfile");
    private static final Set<String> BAD_CHANNELS_KEYS = Set.of("badchannels", "badchannel", "bads");
    private static final Set<String> NO_CHANNELS = Set.of("-", "[]");
    private static final int MOST_PROBLEMS = 20;

    /** A row with more measured numbers holds features, not facts about a person. */
    private static final int MOST_FRACTIONS = 20;

    private final Path file;
    private final Wanted wanted;
    private final Predicate<Entry> mayBeMissing;
    private final Consumer<String> warn;
    private final StringColumn names = StringColumn.create("file");
    private final StringColumn subjects = StringColumn.create("subject");
    private final StringColumn labels = StringColumn.create("label");
    private final List<Map<String, String>> others = new ArrayList<>();
    private final List<String> eventFiles = new ArrayList<>();
    private final List<List<String>> badChannels = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private String subjectHeading = "subject";
    private String labelHeading = "label";

    private Manifest(Path file, Wanted wanted, Predicate<Entry> mayBeMissing, Consumer<String> warn) {
        this.wanted = wanted;
        this.mayBeMissing = mayBeMissing;
        this.file = file;
        this.warn = warn;
    }

    /** Reads CSV or .xlsx. Every file listed exists, and is listed once. */
    public static List<Entry> read(Path file, Consumer<String> warn) {
        return read(file, Wanted.LABELS, entry -> false, warn);
    }

    /** @param mayBeMissing the rows that are passed on although a file is missing, since the study can do without them */
    public static List<Entry> read(Path file, Wanted wanted, Predicate<Entry> mayBeMissing, Consumer<String> warn) {
        Manifest manifest = new Manifest(file, wanted, mayBeMissing, warn);
        try (Sheet sheet = Sheet.open(file, warn)) {
            manifest.load(sheet);
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
        return manifest.entries();
    }

    /** Whether the file is a table that lists files, rather than a recording or features by file. Never throws. */
    public static boolean isOne(Path file) {
        Sheet.Heading heading = Sheet.Heading.of(file);
        if (heading == null || !heading.has(Sheet.Role.FILE)) {
            return false;
        }
        List<String> names = heading.cells(Sheet.Role.FILE);
        boolean repeats = Set.copyOf(names).size() < names.size();
        // One fraction beside a file may be an age.
        boolean measured =
                heading.fractions() > (repeats ? 0 : 1) || heading.keys().contains("start");
        return !measured
                || (!repeats
                        && heading.fractions() <= MOST_FRACTIONS
                        && names.stream().anyMatch(name -> isBeside(file, name)));
    }

    /** Through {@link File}, which takes any text for a name. */
    private static boolean isBeside(Path manifest, String name) {
        File written = new File(name.replace('\\', '/'));
        File folder = manifest.toAbsolutePath().toFile().getParentFile();
        return (written.isAbsolute() ? written : new File(folder, written.getPath())).isFile();
    }

    private void load(Sheet sheet) throws IOException {
        int name = sheet.find(Sheet.Role.FILE);
        if (name < 0) {
            throw sheet.lacks(
                    Sheet.Role.FILE, "A manifest is a table that lists recordings; name a single one in data.files.");
        }
        int subject = sheet.find(Sheet.Role.SUBJECT);
        int label = sheet.findLabel(wanted);
        subjectHeading = subject < 0 ? subjectHeading : sheet.header().get(subject);
        labelHeading = label < 0 ? labelHeading : sheet.header().get(label);
        for (List<String> row = sheet.next(); row != null; row = sheet.next()) {
            if (lines.isEmpty()
                    && Stream.of(name, subject, label)
                            .filter(column -> column >= 0)
                            .map(row::get)
                            .allMatch(cell -> cell.matches("-*"))) {
                warn.accept(file + ":" + sheet.line()
                        + ": the row below the header names no file, and is passed over as a row of units.");
                continue;
            }
            names.append(CsvFiles.unguarded(row.get(name)).replace('\\', '/'));
            subjects.append(subject < 0 ? "" : CsvFiles.unguarded(row.get(subject)));
            labels.append(label < 0 ? "" : CsvFiles.unguarded(row.get(label)));
            Map<String, String> cells = new LinkedHashMap<>();
            for (int column = 0; column < row.size(); column++) {
                String heading = sheet.header().get(column);
                if (column != name && column != subject && column != label && !heading.isEmpty()) {
                    cells.putIfAbsent(heading, CsvFiles.unguarded(row.get(column)));
                }
            }
            eventFiles.add(take(cells, EVENTS_KEYS));
            badChannels.add(channelsIn(take(cells, BAD_CHANNELS_KEYS)));
            others.add(cells);
            lines.add(sheet.line());
        }
        if (lines.isEmpty()) {
            throw Refusal.of(file, "lists no recording. Add a row for each below the header.");
        }
    }

    private List<Entry> entries() {
        boolean hasSubjects = isFilled(subjects);
        boolean hasLabels = isFilled(labels);
        List<String> people = hasSubjects ? Spellings.unify(subjects, file, warn) : names.asList();
        List<String> classes = Spellings.unify(labels, file, warn);
        Spellings.warnOfDoubts(hasSubjects ? people : List.of(), classes, file, warn);
        List<Circumstances> circumstances = Circumstances.of(others, file, warn);
        List<Entry> entries = new ArrayList<>();
        Map<Path, Long> listed = new HashMap<>();
        for (int row = 0; row < lines.size() && problems.size() < MOST_PROBLEMS; row++) {
            String events = eventFiles.get(row);
            String label = classes.get(row).isEmpty() ? null : classes.get(row);
            Map<String, String> roles = new LinkedHashMap<>();
            if (hasSubjects) {
                roles.put("subject", people.get(row));
                roles.put(subjectHeading, people.get(row));
            }
            if (hasLabels) {
                roles.put(labelHeading, classes.get(row));
            }
            Entry written = new Entry(file, names.get(row), people.get(row), label);
            boolean optional = mayBeMissing.test(written);
            Path recording = locate(row, names.get(row), optional);
            Path eventsFile = namesFile(events) ? locate(row, events.replace('\\', '/'), optional) : null;
            if (hasSubjects && people.get(row).isEmpty()) {
                problem(row, "the subject is empty. Fill it in, or remove the row.");
            } else if (hasLabels && wanted.labels() && label == null) {
                problem(row, "the label is empty. Fill it in, or remove the row.");
            } else if (recording != null) {
                requireOnce(row, recording, listed);
                entries.add(new Entry(
                        recording,
                        written.name(),
                        written.subject(),
                        label,
                        circumstances.get(row).with(roles),
                        eventsFile,
                        badChannels.get(row)));
            }
        }
        BadInputException.throwIfAny(problems);
        return List.copyOf(entries);
    }

    /** Removes the cell of a column with one of these names. */
    private static String take(Map<String, String> cells, Set<String> keys) {
        String cell = cells.keySet().stream()
                .filter(name -> keys.contains(Headings.key(name)))
                .findFirst()
                .map(cells::remove)
                .orElse("");
        return NumberCells.isMissing(cell) ? "" : cell;
    }

    /** A column named events may as well count them. */
    private static boolean namesFile(String cell) {
        return !cell.isEmpty() && !cell.equals("-") && Double.isNaN(NumberCells.valueOf(cell));
    }

    /** As in "Fp1 T7", "Fp1; T7" or Python's "['EEG 001', 'T7']". Spaces part names only where each word is an electrode or has a number. */
    private static List<String> channelsIn(String cell) {
        return Stream.of(
                        NO_CHANNELS.contains(cell)
                                ? new String[0]
                                : cell.replaceAll("[\\[\\]'\"]", "").split("[,;|\\n]", -1))
                .map(String::strip)
                .flatMap(part -> Stream.of(part.split("\\h+", -1))
                                .allMatch(word -> Electrodes.isElectrode(word) || word.matches("\\p{L}+\\d+"))
                        ? Stream.of(part.split("\\h+", -1))
                        : Stream.of(part))
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    private @Nullable Path locate(int row, String name, boolean optional) {
        if (name.isEmpty()) {
            problem(row, "the file is empty. Fill it in, or remove the row.");
            return null;
        }
        try {
            Path written = tidy(file.resolveSibling(name));
            Path found = FileNames.find(written);
            if (found == null && !optional) {
                problem(
                        row,
                        "there is no file " + written
                                + ". Paths count from the manifest's folder; correct this one, or remove the row.");
                return null;
            } else if (found != null && !found.equals(written)) {
                warn.accept(file + ":" + lines.get(row) + ": " + name + " is taken to be " + found + ".");
            }
            return found == null ? written : found;
        } catch (InvalidPathException e) {
            problem(
                    row,
                    Refusal.quote(name) + " is not a path that this system can open. Correct it, or remove the row.");
            return null;
        }
    }

    /** Without the steps up, for messages, unless a link makes them lead elsewhere. */
    private static Path tidy(Path path) {
        Path normal = path.normalize();
        return Files.exists(normal) || !Files.exists(path) ? normal : path;
    }

    private void requireOnce(int row, Path recording, Map<Path, Long> listed) {
        Long earlier;
        try {
            earlier = listed.putIfAbsent(recording.toRealPath(), lines.get(row));
        } catch (IOException missing) {
            earlier = listed.putIfAbsent(recording, lines.get(row));
        }
        if (earlier != null) {
            problem(
                    row,
                    names.get(row) + " is listed twice, here and on line " + earlier
                            + ". The same recording would leak across folds; remove one row.");
        }
    }

    private static boolean isFilled(StringColumn column) {
        return column.countMissing() < column.size();
    }

    private void problem(int row, String problem) {
        problems.add(file + ":" + lines.get(row) + ": " + problem);
    }
}
