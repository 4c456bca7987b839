package org.icaflow.data.formats.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Fields;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.QuotedLines;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Separators;
import org.icaflow.data.formats.TextLines;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.science.signal.Electrodes;

/**
 * How a text file of signals is laid out, judged from its first lines.
 *
 * @param notes the lines above the header
 * @param header a name for each column; empty if the file has none
 * @param units a unit for each column; empty if the file has none
 * @param rows the first rows of numbers, perhaps cut on the right
 * @param numbered whether a row that only counts the columns was taken as the header
 * @param wide whether a line is a channel, not an instant
 */
record TextLayout(
        Charset charset,
        char separator,
        TextMatrix.Place first,
        List<String> notes,
        List<String> header,
        List<String> units,
        List<List<String>> rows,
        boolean numbered,
        boolean wide) {

    private static final int ROWS_SHOWN = 64;
    private static final String MIND_MONITOR_NOTE = "/muse/";

    /** A longer header above far fewer rows names instants, as R's V1, V2 and so on do. */
    private static final int MOST_NAMED_COLUMNS = 512;

    private static final Pattern COMMA_PAIR = Pattern.compile("\\s*[-+]?\\d+,\\d+\\s*");
    private static final Pattern UNIT = Pattern.compile("(?i)|m?s|sec|seconds|g|-|n/a");

    static TextLayout of(Path file) throws IOException {
        try (TextLines lines = new TextLines(file)) {
            List<String> notes = new ArrayList<>();
            TextMatrix.Place firstNote = null;
            for (String line = lines.next();
                    line != null && lines.number() <= Limits.LINES_ABOVE_HEADER;
                    line = lines.next()) {
                TextMatrix.Place place = new TextMatrix.Place(lines.lineStart(), lines.number() - 1);
                if (line.contains(MIND_MONITOR_NOTE)) {
                    firstNote = firstNote == null ? place : firstNote;
                    continue;
                }
                String whole = QuotedLines.completed(line, lines);
                char separator = Separators.of(whole);
                List<String> cells = cells(whole, separator);
                if (!TextMatrix.isComment(line)
                        && isData(cells, notes, separator)
                        && !(isWord(cells.get(0)) && lines.number() < lineOfElectrodes(file, lines.charset()))) {
                    return at(file, lines, whole, firstNote == null ? place : firstNote, notes);
                } else if (!cells.stream().allMatch(String::isEmpty)) {
                    notes.add(whole.substring(0, Math.min(whole.length(), 1 << 18)));
                }
            }
        }
        throw Refusal.of(
                file,
                "is text, but has no row of numbers in its first " + Limits.LINES_ABOVE_HEADER
                        + " lines. Give signals with a column for each channel, or EDF, BDF, BrainVision, EEGLAB or MATLAB.");
    }

    /** The first line that names electrodes and has no number, or 0. A row such as "Gain,24,24" above it is a note. */
    private static long lineOfElectrodes(Path file, Charset charset) throws IOException {
        try (TextLines lines = new TextLines(file, charset)) {
            for (String line = lines.next();
                    line != null && lines.number() <= Limits.LINES_ABOVE_HEADER;
                    line = lines.next()) {
                List<String> cells = cells(line, Separators.of(line));
                if (!TextMatrix.isComment(line) && NumberCells.count(cells) == 0 && countElectrodes(cells) >= 2) {
                    return lines.number();
                }
            }
        }
        return 0;
    }

    private static boolean isWord(String cell) {
        return !cell.isEmpty() && Character.isLetter(cell.charAt(0));
    }

    /** The cells of the first rows in one column. */
    List<String> cells(int column) {
        return rows.stream()
                .filter(row -> row.size() > column)
                .map(row -> row.get(column))
                .toList();
    }

    DoubleStream column(int column) {
        return rows.stream()
                .mapToDouble(row -> row.size() > column ? NumberCells.valueOf(row.get(column)) : Double.NaN);
    }

    /** Whether a column's first rows are seconds, milliseconds or microseconds since 1970, of the years 2001 to 2096. */
    boolean isUnixTime(int column) {
        double[] stamps = column(column).toArray();
        double first = stamps[0];
        return stamps.length > 2
                && DoubleStream.of(1, 1e3, 1e6)
                        .anyMatch(each -> Arrays.stream(stamps)
                                .allMatch(stamp -> stamp > 1e9 * each
                                        && stamp < 4e9 * each
                                        && Math.abs(stamp - first) < 3600 * each))
                && stamps[stamps.length - 1] > first
                && IntStream.range(1, stamps.length)
                                .filter(i -> stamps[i] < stamps[i - 1])
                                .count()
                        <= stamps.length / 8;
    }

    /** BrainFlow's files have no mark but their shape: a packet's number first, and Unix seconds before the marker at the end. */
    boolean hasPacketsAndUnixSeconds() {
        return header.isEmpty()
                && width() >= 4
                && column(0).allMatch(packet -> packet == Math.rint(packet) && packet >= 0)
                && column(width() - 2).allMatch(seconds -> seconds > 1e9 && seconds < 1e10);
    }

    /** Whether the first rows hold a number in the column, or at least no text. */
    boolean hasNumbers(int column) {
        List<String> cells = cells(column);
        return NumberCells.count(cells) > 0 || cells.stream().allMatch(NumberCells::isMissingSample);
    }

    /** Whether most of the first rows end before the header does. Elsewhere a short row has lost a cell. */
    boolean leavesOffMarkers() {
        return 2 * rows.stream().filter(row -> row.size() < header.size()).count() > rows.size();
    }

    int width() {
        return header.isEmpty() ? withoutTrailingEmpty(rows.get(0)).size() : header.size();
    }

    private static TextLayout at(Path file, TextLines lines, String line, TextMatrix.Place first, List<String> notes)
            throws IOException {
        char separator = Separators.of(line);

        List<String> row = cells(line, separator);
        List<String> units = unitsAbove(notes, row, separator);
        List<String> header = headerAbove(file, notes, row, separator, lines.number());
        List<List<String>> rows = new ArrayList<>(List.of(row));
        boolean commaPairs = COMMA_PAIR.matcher(line).matches();
        long count = 1;
        while (count < Math.max(ROWS_SHOWN, Math.min(row.size(), Limits.CHANNELS + 1))) {
            String next = lines.next();
            if (next == null) {
                break;
            } else if (!next.isBlank()
                    && !TextMatrix.isComment(next)
                    && !next.contains(MIND_MONITOR_NOTE)
                    && count++ < ROWS_SHOWN) {
                rows.add(cells(QuotedLines.completed(next, lines), separator));
                commaPairs &= !next.contains(".") && !next.contains(",-");
            }
        }
        if (commaPairs && header.isEmpty()) {
            throw Refusal.at(
                    file,
                    first.linesBefore() + 1,
                    Refusal.quote(line) + " is ambiguous: two channels, or one"
                            + " with a decimal comma. Name both channels in a header, or save the file with decimal points.");
        }
        boolean numbered = isNumbering(header);
        boolean wide = (header.isEmpty() || numbered || header.size() > Math.max(MOST_NAMED_COLUMNS, 4 * count))
                && count < withoutTrailingEmpty(row).size()
                && count <= Limits.CHANNELS;
        return new TextLayout(
                lines.charset(), separator, first, notes, wide ? List.of() : header, units, rows, numbered, wide);
    }

    private static List<String> unitsAbove(List<String> notes, List<String> row, char separator) {
        List<String> units = notes.size() < 2
                ? List.of()
                : cells(notes.get(notes.size() - 1), separator).stream()
                        .map(cell -> cell.replaceAll("[\\[\\]()]", ""))
                        .toList();
        List<String> above = units.isEmpty() ? List.of() : cells(notes.get(notes.size() - 2), separator);
        boolean belowNames = above.size() == row.size() && countElectrodes(above) > countElectrodes(units);
        boolean voltages = units.stream().anyMatch(unit -> VoltageUnits.microvolts(unit) != null)
                && units.stream()
                        .allMatch(unit -> VoltageUnits.microvolts(unit) != null
                                || UNIT.matcher(unit).matches());
        boolean areUnits = units.size() == row.size() && (belowNames || voltages);
        if (!areUnits) {
            return List.of();
        }
        notes.remove(notes.size() - 1);
        return units;
    }

    private static List<String> headerAbove(
            Path file, List<String> notes, List<String> row, char separator, long line) {
        if (notes.isEmpty()) {
            return List.of();
        }
        String last = notes.get(notes.size() - 1);
        List<String> names = withoutTrailingEmpty(cells(last.replaceFirst("^[#%]+", ""), separator));
        int filled = withoutTrailingEmpty(row).size();
        boolean electrodes = countElectrodes(names) >= 2;
        if (separator == ' '
                && last.startsWith("\"")
                && names.size() == filled - 1
                && row.get(0).equals("1")) {
            // R's write.table gives the rows' names no heading.
            names = Stream.concat(Stream.of(""), names.stream()).toList();
        }
        boolean fits = names.size() >= filled && TextColumn.required(names) <= row.size();
        if (fits && (!TextMatrix.isComment(last) || electrodes || (separator != ' ' && names.size() > 1))) {
            notes.remove(notes.size() - 1);
            return names;
        } else if (electrodes && !TextMatrix.isComment(last)) {
            throw Refusal.at(
                    file,
                    line,
                    "the row has " + Words.count(filled, "cell") + " and the header above it " + names.size()
                            + ". Give each column one name, and do not use commas both between cells and for decimals.");
        }
        return List.of();
    }

    /** Mostly numbers; or some, below a header of the same width. */
    private static boolean isData(List<String> cells, List<String> notes, char separator) {
        long numbers = NumberCells.count(cells);
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        long missing = cells.stream()
                .filter(cell -> !cell.isEmpty() && NumberCells.isMissingSample(cell))
                .count();
        boolean belowHeader = !notes.isEmpty()
                && cells.size() > 2
                && cells(notes.get(notes.size() - 1), separator).size() == cells.size();
        if (!belowHeader && isNumbering(cells)) {
            return false;
        }
        return 2 * (numbers + missing) > filled
                || (belowHeader && 3 * numbers >= filled && numbers > 1)
                || (cells.size() == 2 && numbers == 1 && cells.get(0).matches("[-\\d:.T /]{8,}"));
    }

    /** The header that pandas gives to unnamed columns: 0, 1, 2, perhaps after the name of an index. */
    private static boolean isNumbering(List<String> cells) {
        int start = !cells.isEmpty() && Double.isNaN(Numbers.parse(cells.get(0))) ? 1 : 0;
        if (cells.size() - start < 3 || !cells.get(start).matches("[01]")) {
            return false;
        }
        int base = Integer.parseInt(cells.get(start)) - start;
        return IntStream.range(start, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(base + i)));
    }

    private static long countElectrodes(List<String> cells) {
        return cells.stream().filter(Electrodes::isElectrode).count();
    }

    private static List<String> cells(String line, char separator) {
        return new Fields(line, separator).take(Limits.CHANNELS + 2);
    }

    private static List<String> withoutTrailingEmpty(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }
}
