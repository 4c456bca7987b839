package org.icaflow.data.formats.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Fields;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.QuotedLines;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextLines;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Numbers in text. One pass notes where the lines are and what is wrong with them; samples are parsed again when
 * they are asked for, so that no file has to fit in memory.
 */
public final class TextMatrix {
    /** Where a line begins, and how many lines come before it. */
    public record Place(long position, long linesBefore) {}

    /** Is shown each row of a matrix that has a sample on each line. */
    public interface Observer {
        void row(long sample, List<String> cells);

        /** A line that only tells of an event, before this sample. */
        default void note(long sample, String text) {}
    }

    /**
     * What the lines of such a matrix are like.
     *
     * @param required the cells that a line must have; those after them may be left off
     * @param timed whether each row has its time, so that a row of empty cells is no missing sample
     * @param notes whether lines such as Mind Monitor's {@code 10:00:01.172,,,/muse/elements/blink} lie between samples
     */
    public record Shape(int width, int required, boolean timed, boolean notes) {}

    private static final int LINES_A_PLACE = 256;
    private static final Pattern NOTE = Pattern.compile("[,;\\t|]{2}\"?(?=/)");

    private final InputFile file;
    private final Charset charset;
    private final char separator;
    private final Place first;
    private final NumberCells numbers;
    private final List<Place> places = new ArrayList<>();
    private final Map<Integer, String> faults = new HashMap<>();
    private final BitSet hasNumber = new BitSet();
    private boolean emptyRowsAreSamples;
    private boolean hasNotes;
    private long samples;

    public TextMatrix(InputFile file, Charset charset, char separator, Place first) {
        this.charset = charset;
        this.file = file;
        this.separator = separator;
        this.first = first;
        numbers = new NumberCells(file.path(), separator);
    }

    public long samples() {
        return samples;
    }

    /** Why a channel cannot be read, if so. */
    @Nullable
    public String fault(int channel) {
        return faults.getOrDefault(channel, hasNumber.get(channel) ? null : "it holds no number");
    }

    void checkDecimalMark() {
        numbers.checkDecimalMark();
    }

    /**
     * Takes each line as one instant.
     *
     * @param columns the column of each channel, ascending
     */
    public Samples scanRows(Shape shape, int[] columns, Observer observer) throws IOException {
        emptyRowsAreSamples = !shape.timed();
        hasNotes = shape.notes();
        long sample = 0;
        long emptyRows = 0;
        try (TextLines lines = open(first)) {
            for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
                if (isNote(line)) {
                    observer.note(
                            sample, NOTE.split(line, 2)[1].replace("\"", "").strip());
                    continue;
                } else if (sample % LINES_A_PLACE == 0) {
                    places.add(new Place(lines.lineStart(), lines.number() - 1));
                }
                sample++;
                if (isEmptyRow(line)) {
                    continue;
                }
                List<String> cells = cells(line, lines);
                while (cells.size() >= shape.required() && cells.size() < shape.width()) {
                    cells.add("");
                }
                if (!isWhole(cells, shape.width(), lines)) {
                    break;
                }
                for (int channel = 0; channel < columns.length; channel++) {
                    check(channel, cells.get(columns[channel]), lines.number());
                }
                observer.row(sample - 1, cells);
                emptyRows += sample - 1 - samples;
                samples = sample;
            }
        }
        if (emptyRows > 0) {
            file.warn(Words.count(emptyRows, "row") + " of empty cells count as missing samples."
                    + " Remove such rows if no time passed there.");
        }
        return (channels, from, into) ->
                readRows(Arrays.stream(channels).map(i -> columns[i]).toArray(), from, into);
    }

    private List<String> cells(String line, TextLines lines) throws IOException {
        return new Fields(completed(line, lines), separator).take(Limits.COLUMNS);
    }

    /** With the rest of a quoted cell that holds line ends. A lone quotation mark stays text, within quotes of its own. */
    private String completed(String line, TextLines lines) throws IOException {
        String between = String.valueOf(separator);
        String whole = QuotedLines.completed(line, lines, between);
        return whole != null
                ? whole
                : QuotedLines.literally(line, separator).stream()
                        .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(between));
    }

    private boolean isWhole(List<String> cells, int width, TextLines lines) throws IOException {
        if (cells.size() >= width && cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
            return true;
        }
        long line = lines.number();
        if (cells.size() < width && nextLine(lines) == null) {
            file.warnings().accept(file.path() + ":" + line + ": the last line is cut short, and is left out.");
            return false;
        }
        throw Refusal.at(
                file.path(),
                line,
                "the line has " + Words.count(cells.size(), "cell") + " where " + width
                        + " are expected. Correct or remove it.");
    }

    private void readRows(int[] columns, long from, double[][] into) throws IOException {
        try (TextLines lines = open(places.get((int) (from / LINES_A_PLACE)))) {
            for (int i = -(int) (from % LINES_A_PLACE); i < into[0].length; i++) {
                Fields fields = new Fields(completed(requireLine(lines), lines), separator);
                for (int k = 0; k < columns.length && i >= 0; k++) {
                    boolean repeated = k > 0 && columns[k] == columns[k - 1];
                    fields.skip(columns[k] - (k == 0 ? 0L : columns[k - 1] + 1L));
                    into[k][i] = repeated ? into[k - 1][i] : fields.nextNumber();
                }
            }
        }
    }

    /**
     * Takes each line as one channel.
     *
     * @param skipped how many cells come before a line's samples
     * @param heads receives those cells, joined, for each channel
     */
    public Samples scanChannels(int skipped, List<String> heads) throws IOException {
        try (TextLines lines = open(first)) {
            for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
                Fields fields = new Fields(line, separator);
                heads.add(String.join(" ", fields.take(skipped)));
                long count = checkChannel(fields, lines.number());
                if (!places.isEmpty() && count != samples) {
                    throw Refusal.at(
                            file.path(),
                            lines.number(),
                            "this channel has " + Words.count(count, "sample") + " and the first " + samples
                                    + ". Export the recording again.");
                }
                samples = count;
                places.add(new Place(lines.lineStart(), lines.number() - 1));
                file.requireChannels(places.size());
            }
        }
        return (channels, from, into) -> readChannels(channels, skipped + from, into);
    }

    private long checkChannel(Fields fields, long line) {
        long count = 0;
        String cell = "";
        while (fields.hasNext()) {
            cell = fields.next();
            check(places.size(), cell, line);
            count++;
        }
        boolean trailingSeparator = count > 0 && cell.isEmpty() && (places.isEmpty() || count > samples);
        return trailingSeparator ? count - 1 : count;
    }

    private void readChannels(int[] channels, long skipped, double[][] into) throws IOException {
        for (int k = 0; k < channels.length; k++) {
            try (TextLines lines = open(places.get(channels[k]))) {
                Fields fields = new Fields(requireLine(lines), separator);
                fields.skip(skipped);
                for (int i = 0; i < into[k].length; i++) {
                    into[k][i] = fields.nextNumber();
                }
            }
        }
    }

    private void check(int channel, String cell, long line) {
        if (!Double.isNaN(numbers.read(cell, line))) {
            hasNumber.set(channel);
        } else if (!faults.containsKey(channel) && !NumberCells.isMissingSample(cell)) {
            faults.put(channel, Refusal.quote(cell) + " on line " + line + " is not a number");
        }
    }

    private TextLines open(Place place) throws IOException {
        TextLines lines = new TextLines(file.path(), charset);
        lines.seek(place.position(), place.linesBefore());
        return lines;
    }

    private String requireLine(TextLines lines) throws IOException {
        String line = nextLine(lines);
        while (line != null && isNote(line)) {
            line = nextLine(lines);
        }
        if (line == null) {
            throw new EOFException("it has lost lines since it was opened");
        }
        return line;
    }

    private @Nullable String nextLine(TextLines lines) throws IOException {
        String line = lines.next();
        while (line != null && (isComment(line) || (isEmptyRow(line) && !(emptyRowsAreSamples && hasCells(line))))) {
            line = lines.next();
        }
        return line;
    }

    /** But not a spreadsheet's #N/A or #DIV/0!, which stands for a sample. */
    static boolean isComment(String line) {
        return line.startsWith("%") || (line.startsWith("#") && !NumberCells.beginsWithError(line));
    }

    private boolean isNote(String line) {
        return hasNotes && line.indexOf('/') >= 0 && NOTE.matcher(line).find();
    }

    private boolean hasCells(String line) {
        return separator != ' ' && line.indexOf(separator) >= 0;
    }

    private boolean isEmptyRow(String line) {
        for (int i = 0; i < line.length(); i++) {
            char letter = line.charAt(i);
            if (letter > ' ' && letter != separator && letter != '"') {
                return false;
            }
        }
        return true;
    }
}
