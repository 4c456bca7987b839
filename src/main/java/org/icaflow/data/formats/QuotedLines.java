package org.icaflow.data.formats;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a quoted cell that holds line ends from a lone quotation mark, which must not swallow the rows below it. */
public final class QuotedLines {
    private static final int LONGEST = 1 << 20;
    private static final String SEPARATORS = ",;\t|";

    private QuotedLines() {}

    /**
     * The line that was read last, with the lines that finish its quoted cell.
     *
     * @param separators those that may stand between cells
     * @return null if its quotation mark is a lone one; the next line read is then the one below it
     */
    public static @Nullable String completed(String line, TextLines lines, String separators) throws IOException {
        if (!isOpen(line, separators)) {
            return line;
        }
        long position = lines.position();
        long number = lines.number();
        long cellsBefore = count(line.substring(0, line.lastIndexOf('"')), separators);
        long rowLike = Math.max(1, cellsBefore > 0 ? cellsBefore : count(line, separators));
        StringBuilder text = new StringBuilder(line);
        for (int i = 0; i < Limits.LINES_ABOVE_HEADER && text.length() < LONGEST; i++) {
            String more = lines.next();
            if (more == null || beginsARow(more, line, rowLike, separators)) {
                break;
            } else if (!isOpen(text.append('\n').append(more).toString(), separators)) {
                return text.toString();
            }
        }
        lines.seek(position, number);
        return null;
    }

    /** As {@link #completed}, where the separator is not yet known and a lone mark is left as it is. */
    public static String completed(String line, TextLines lines) throws IOException {
        return Objects.requireNonNullElse(completed(line, lines, SEPARATORS), line);
    }

    /** The cells of a line whose last quotation mark is text. */
    public static List<String> literally(String line, char separator) {
        List<String> cells = new Fields(line, separator).take(Limits.COLUMNS);
        String rest = '"' + cells.remove(cells.size() - 1);
        Stream.of(rest.split(Pattern.quote(String.valueOf(separator)), -1))
                .map(TextFiles::trim)
                .forEach(cells::add);
        return cells;
    }

    /** Prose has commas too, but each has a space after it. */
    private static boolean beginsARow(String more, String line, long rowLike, String separators) {
        String inside = more.indexOf('"') < 0 ? more : more.substring(0, more.indexOf('"'));
        return count(line.contains(", \"") ? inside : inside.replace(", ", ""), separators) >= rowLike;
    }

    private static boolean isOpen(String text, String separators) {
        return text.indexOf('"') >= 0
                && text.chars().filter(letter -> letter == '"').count() % 2 == 1
                && separators.chars().anyMatch(separator -> Fields.split(text, (char) separator) == null);
    }

    private static long count(String text, String separators) {
        return text.chars().filter(letter -> separators.indexOf(letter) >= 0).count();
    }
}
