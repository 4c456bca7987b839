package org.icaflow.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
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
     */
    public record Entry(
            Path file,
            String name,
            String subject,
            @Nullable String label) {}

    private static final int MOST_PROBLEMS = 20;

    /** A row with more measured numbers holds features, not facts about a person. */
    private static final int MOST_FRACTIONS = 20;

    private final Path file;
    private final Consumer<String> warn;
    private final StringColumn names = StringColumn.create("file");
    private final StringColumn subjects = StringColumn.create("subject");
    private final StringColumn labels = StringColumn.create("label");
    private final List<Long> lines = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private Manifest(Path file, Consumer<String> warn) {
        this.file = file;
        this.warn = warn;
    }

    /** Reads CSV or .xlsx. Every file listed exists, and is listed once. */
    public static List<Entry> read(Path file, Consumer<String> warn) {
        Manifest manifest = new Manifest(file, warn);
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
        int name = sheet.require(Sheet.Role.FILE, warn);
        int subject = sheet.find(Sheet.Role.SUBJECT, warn);
        int label = sheet.find(Sheet.Role.LABEL, warn);
        for (List<String> row = sheet.next(); row != null; row = sheet.next()) {
            names.append(CsvFiles.unguarded(row.get(name)).replace('\\', '/'));
            subjects.append(subject < 0 ? "" : CsvFiles.unguarded(row.get(subject)));
            labels.append(label < 0 ? "" : CsvFiles.unguarded(row.get(label)));
            lines.add(sheet.line());
        }
        sheet.checkEncoding(warn);
        if (lines.isEmpty()) {
            throw Refusal.of(file, "lists no recording. Add a row for each below the header.");
        }
    }

    private List<Entry> entries() {
        boolean hasSubjects = isFilled(subjects);
        boolean hasLabels = isFilled(labels);
        if (!hasSubjects) {
            warn.accept(file + ": no subjects are given, so each file counts as another person. Add a column named"
                    + " subject if anyone has more than one recording.");
        }
        List<String> people = hasSubjects ? Spellings.unify(subjects, file, warn) : names.asList();
        List<String> classes = Spellings.unify(labels, file, warn);
        Spellings.warnOfDoubts(people, classes, file, warn);
        List<Entry> entries = new ArrayList<>();
        Map<Path, Long> listed = new HashMap<>();
        for (int row = 0; row < lines.size() && problems.size() < MOST_PROBLEMS; row++) {
            Path recording = locate(row, listed);
            if (hasSubjects && people.get(row).isEmpty()) {
                problem(row, "the subject is empty. Fill it in, or remove the row.");
            } else if (hasLabels && classes.get(row).isEmpty()) {
                problem(row, "the label is empty. Fill it in, or remove the row.");
            } else if (recording != null) {
                entries.add(new Entry(recording, names.get(row), people.get(row), hasLabels ? classes.get(row) : null));
            }
        }
        BadInputException.throwIfAny(problems);
        return List.copyOf(entries);
    }

    private @Nullable Path locate(int row, Map<Path, Long> listed) {
        String name = names.get(row);
        if (name.isEmpty()) {
            problem(row, "the file is empty. Fill it in, or remove the row.");
            return null;
        }
        try {
            Path written = file.resolveSibling(name);
            Path found = FileNames.find(written);
            if (found == null) {
                problem(
                        row,
                        "there is no file " + written + ". Paths count from the manifest's folder; mend this one,"
                                + " or remove the row.");
                return null;
            } else if (!found.equals(written)) {
                warn.accept(file + ":" + lines.get(row) + ": " + name + " is taken to be " + found + ".");
            }
            Long earlier = listed.putIfAbsent(Files.exists(found) ? found.toRealPath() : found, lines.get(row));
            if (earlier != null) {
                problem(
                        row,
                        name + " is listed twice, here and on line " + earlier
                                + ". The same recording would leak across folds; remove one row.");
            }
            return found;
        } catch (IOException | InvalidPathException e) {
            problem(row, Refusal.quote(name) + " is not a path that this system can open. Mend it, or remove the row.");
            return null;
        }
    }

    private static boolean isFilled(StringColumn column) {
        return column.countMissing() < column.size();
    }

    private void problem(int row, String problem) {
        problems.add(file + ":" + lines.get(row) + ": " + problem);
    }
}
