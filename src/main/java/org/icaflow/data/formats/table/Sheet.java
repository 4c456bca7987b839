package org.icaflow.data.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Fields;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Separators;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.TextLines;
import org.icaflow.science.numeric.Indices;
import org.jspecify.annotations.Nullable;

/** A table as people save it, opened at its header: titles above it and empty rows below it are passed over. */
public final class Sheet implements Closeable {
    /** A column that readers know, with the other names that it goes by. */
    public enum Role {
        FILE,
        SUBJECT,
        LABEL;

        public List<String> keys() {
            return switch (this) {
                case FILE -> List.of("file", "filename", "filepath", "path", "recording");
                case SUBJECT -> Headings.SUBJECT;
                case LABEL -> List.of("label", "class", "condition", "group");
            };
        }
    }

    private static final Pattern NUMBER = Pattern.compile("-?\\d+[.,]\\d+");
    private static final Pattern ARFF = Pattern.compile("(?i)@relation\\s");

    /** The column names of a table, as written and as {@link Headings#key} has them, and up to two rows below them. */
    public record Heading(List<String> names, List<String> keys, List<List<String>> rows) {
        /** Null if the file is no table. */
        public static @Nullable Heading of(Path file) {
            try (Sheet sheet = open(file, warning -> {})) {
                return new Heading(sheet.header, sheet.keys, sheet.firstRows());
            } catch (IOException | BadInputException e) {
                return null;
            }
        }

        public boolean has(Role role) {
            return !Collections.disjoint(keys, role.keys());
        }

        /** The first cells in the column of a role that the table has. */
        List<String> cells(Role role) {
            int column = role.keys().stream()
                    .mapToInt(keys::indexOf)
                    .filter(i -> i >= 0)
                    .findFirst()
                    .orElseThrow();
            return rows.stream().map(row -> row.get(column)).toList();
        }

        /** How many numbers with a fraction the first row has. */
        long fractions() {
            return rows.stream()
                    .limit(1)
                    .flatMap(List::stream)
                    .filter(NUMBER.asMatchPredicate())
                    .count();
        }
    }

    /** How much a row looks like the header, and whether a lone quotation mark is text. */
    private record Kind(ToIntFunction<List<String>> score, boolean lenient) {}

    /** At this score the search for the header ends. */
    private static final int CERTAIN = 4;

    /** A row that may be the header. */
    private record Candidate(long line, int score, char separator) {}

    private final Path file;
    private final Rows rows;
    private final List<String> header;
    private final List<String> keys;
    private final long headerLine;

    private Sheet(Path file, Rows rows, List<String> header) {
        this.file = file;
        this.rows = rows;
        this.header = header.stream().map(CsvFiles::unguarded).toList();
        keys = header.stream().map(Headings::key).toList();
        headerLine = rows.line();
    }

    /** Opens CSV, ARFF or .xlsx. The header is the row that names the most of the known columns. */
    static Sheet open(Path file, Consumer<String> warn) throws IOException {
        return open(file, new Kind(Sheet::score, false), warn);
    }

    /**
     * Opens a table that describes a recording or its people, where a lone quotation mark is text.
     *
     * @param keys the header is the first row with one of these names, as {@link Headings#key} has them
     */
    public static Sheet openSidecar(Path file, Set<String> keys, Consumer<String> warn) throws IOException {
        ToIntFunction<List<String>> score = cells -> isEmpty(cells)
                ? -1
                : cells.size() > 1 && cells.stream().map(Headings::key).anyMatch(keys::contains) ? CERTAIN : 0;
        return open(file, new Kind(score, true), warn);
    }

    private static Sheet open(Path file, Kind kind, Consumer<String> warn) throws IOException {
        byte[] head = TextFiles.head(file, 4096);
        if (TextFiles.startsWith(head, 'P', 'K', 3, 4)) {
            return openWorkbook(file, kind, warn);
        } else if (TextFiles.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw Refusal.of(file, "is an old or password-protected Excel file. Save it as plain .xlsx or CSV.");
        } else if (TextFiles.decode(head).trim().indexOf('\0') >= 0) {
            throw Refusal.of(file, "holds zero bytes, so it is no text. Give a CSV, ARFF or .xlsx file.");
        }
        TextLines lines = new TextLines(file);
        try {
            return openText(file, kind, lines);
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    private static Sheet openText(Path file, Kind kind, TextLines lines) throws IOException {
        long top = lines.position();
        Candidate best = new Candidate(0, -1, ',');
        long bestPosition = top;
        int comments = 0;
        while (lines.number() - comments <= Limits.LINES_ABOVE_HEADER && best.score() < CERTAIN) {
            long position = lines.position();
            String text = lines.next();
            if (text == null) {
                break;
            } else if (ARFF.matcher(text.strip()).lookingAt()) {
                lines.seek(position, lines.number() - 1);
                return atHeader(file, new ArffRows(file, lines));
            }
            if (text.startsWith("%")) {
                // ARFF comments can run to many lines, and may name the columns.
                comments++;
                continue;
            }
            char separator = Separators.ofTable(text);
            int score = kind.score().applyAsInt(Objects.requireNonNullElse(Fields.split(text, separator), List.of()));
            if (score > best.score()) {
                best = new Candidate(lines.number(), score, separator);
                bestPosition = position;
            }
        }
        lines.seek(bestPosition, Math.max(0, best.line() - 1));
        return atHeader(file, new DelimitedRows(file, lines, best.separator(), kind.lenient()));
    }

    private static Sheet openWorkbook(Path file, Kind kind, Consumer<String> warn) throws IOException {
        WorkbookRows rows = new WorkbookRows(file);
        try {
            List<String> names = rows.sheetNames();
            List<Candidate> headers = new ArrayList<>();
            for (int sheet = 0; sheet < names.size(); sheet++) {
                rows.turnTo(sheet);
                headers.add(bestRow(rows, kind));
            }
            Candidate best = headers.stream()
                    .max(Comparator.comparingInt(Candidate::score))
                    .orElseThrow(() -> Refusal.of(file, "has no sheet. Save it again as .xlsx or CSV."));
            int chosen = headers.indexOf(best);
            if (headers.stream().filter(header -> header.score() > 0).count() > 1) {
                warn.accept(
                        file + ": several sheets hold a table; only " + Refusal.quote(names.get(chosen)) + " is read.");
            }
            rows.turnTo(chosen);
            List<String> header = rows.next();
            while (header != null && rows.line() < best.line()) {
                header = rows.next();
            }
            return new Sheet(file, rows, requireHeader(file, header));
        } catch (RuntimeException e) {
            rows.close();
            throw e;
        }
    }

    private static Candidate bestRow(Rows rows, Kind kind) throws IOException {
        Candidate best = new Candidate(0, -1, ',');
        for (List<String> row = rows.next();
                row != null && rows.line() <= Limits.LINES_ABOVE_HEADER;
                row = rows.next()) {
            int score = kind.score().applyAsInt(row);
            if (score > best.score()) {
                best = new Candidate(rows.line(), score, ',');
            }
        }
        return best;
    }

    private static Sheet atHeader(Path file, Rows rows) throws IOException {
        return new Sheet(file, rows, requireHeader(file, rows.next()));
    }

    private static List<String> requireHeader(Path file, @Nullable List<String> header) {
        if (header == null || isEmpty(header)) {
            throw Refusal.of(file, "is empty. It needs a row of column names, and the rows below it.");
        }
        return header;
    }

    /** Two points for each known column under its own name, one under another name; -1 for an empty row. Beside numbers, another name such as "patient" is a value. */
    private static int score(List<String> cells) {
        if (isEmpty(cells)) {
            return -1;
        }
        Set<String> keys = cells.stream()
                .filter(cell -> cell.length() < 20 && !cell.isEmpty() && cell.charAt(0) > '9')
                .map(Headings::key)
                .collect(Collectors.toSet());
        boolean hasNumbers =
                cells.stream().anyMatch(cell -> NUMBER.matcher(cell).matches());
        int score = 0;
        for (Role role : Role.values()) {
            score += keys.contains(role.keys().get(0))
                    ? 2
                    : hasNumbers || Collections.disjoint(keys, role.keys()) ? 0 : 1;
        }
        return score;
    }

    private static boolean isEmpty(List<String> cells) {
        return cells.stream().allMatch(String::isEmpty);
    }

    private List<List<String>> firstRows() throws IOException {
        try {
            return Stream.of(next(), next())
                    .filter(Objects::nonNull)
                    .map(Objects::requireNonNull)
                    .toList();
        } catch (BadInputException leftToTheReader) {
            return List.of();
        }
    }

    public List<String> header() {
        return header;
    }

    public long line() {
        return rows.line();
    }

    public char separator() {
        return rows.separator();
    }

    /** The index of the column, or -1. */
    int find(Role role) {
        return theOne(role, candidates(role));
    }

    /** Of several columns that might hold the label, one that the pipeline names for another purpose does not. */
    int findLabel(Wanted wanted) {
        int[] found = candidates(Role.LABEL);
        int[] unnamed = Arrays.stream(found)
                .filter(column -> !wanted.names(header.get(column)))
                .toArray();
        if (!wanted.labels()) {
            return found.length == 1 ? found[0] : -1;
        }
        return theOne(Role.LABEL, unnamed.length == 1 ? unnamed : found);
    }

    private int[] candidates(Role role) {
        String name = role.keys().get(0);
        List<String> wanted = keys.contains(name) ? List.of(name) : role.keys();
        return Indices.where(keys.size(), i -> wanted.contains(keys.get(i)));
    }

    private int theOne(Role role, int[] found) {
        String name = role.keys().get(0);
        if (found.length > 1) {
            throw Refusal.at(
                    file,
                    headerLine,
                    "it is ambiguous whether column " + (found[0] + 1) + ", "
                            + Refusal.quote(header.get(found[0])) + ", or column " + (found[1] + 1) + ", "
                            + Refusal.quote(header.get(found[1])) + ", holds the " + name + ". Name just one of them "
                            + name + ".");
        }

        return found.length == 0 ? -1 : found[0];
    }

    BadInputException lacks(Role role, String remedy) {
        return Refusal.at(
                file,
                headerLine,
                "no column is named " + role.keys().get(0) + "; the header has "
                        + Refusal.some(header.stream().map(Refusal::quote).toList()) + ". " + remedy);
    }

    /** The next row that holds something, as wide as the header; null after the last. */
    public @Nullable List<String> next() throws IOException {
        return next(false);
    }

    /** As {@link #next()}, but refuses a line with too few cells, whose numbers may stand in the wrong columns. */
    @Nullable
    List<String> nextWhole() throws IOException {
        return next(rows instanceof DelimitedRows);
    }

    private @Nullable List<String> next(boolean whole) throws IOException {
        List<String> row = rows.next();
        while (row != null && (isEmpty(row) || row.equals(header) || isComment(row))) {
            row = rows.next();
        }
        if (row == null || row.size() == header.size()) {
            return row;
        }
        int common = Math.min(row.size(), header.size());
        boolean cutShort = whole && !isEmpty(header.subList(common, header.size()));
        // A tab too many in a free-text column of a sidecar shifts nothing before it.
        boolean overfull = !isEmpty(row.subList(common, row.size()))
                && !(rows instanceof DelimitedRows text && text.toleratesExtraCells());
        if (cutShort || overfull) {
            throw Refusal.at(
                    file,
                    line(),
                    "the row has " + Words.count(row.size(), "cell") + " and the header " + header.size()
                            + ". Give each column one cell, and put quotes around a cell that holds the separator.");
        }
        List<String> padded = new ArrayList<>(row.subList(0, common));
        padded.addAll(Collections.nCopies(header.size() - common, ""));
        return padded;
    }

    private boolean isComment(List<String> row) {
        return row.get(0).startsWith("# ") && (row.size() != header.size() || isEmpty(row.subList(1, row.size())));
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
