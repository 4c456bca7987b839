package org.icaflow.data.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, and makes sure that they agree on a decimal mark: "1,234" is not guessed at where
 * the comma might group thousands.
 */
public final class NumberCells {
    private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "?", "null", "none");
    private static final Pattern ERROR = Pattern.compile("#(N/A|NV|[A-Z/0]{3,7}[!?])");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile(
            "[-+]?[1-9]\\d{0,2}([.,' \\u00a0\\u202f\\u2019])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)([.,])\\d+)?");

    private record Sighting(long line, String cell, boolean certain) {}

    private final Path file;
    private final char separator;
    private @Nullable Sighting point;
    private @Nullable Sighting comma;

    public NumberCells(Path file, char separator) {
        this.file = file;
        this.separator = separator;
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** In a signal, an overflow or a spreadsheet's error is a lost sample too. */
    public static boolean isMissingSample(String cell) {
        return isMissing(cell)
                || beginsWithError(cell)
                || INFINITE.matcher(cell).matches();
    }

    public static boolean beginsWithError(String text) {
        return ERROR.matcher(text).lookingAt();
    }

    /** The cell's value under either decimal mark, or NaN. */
    public static double valueOf(String cell) {
        double value = Numbers.parse(cell);
        return Double.isNaN(value) ? Numbers.parse(respelled(cell)) : value;
    }

    /** How many of the cells are numbers. */
    public static long count(List<String> cells) {
        return cells.stream().filter(cell -> !Double.isNaN(valueOf(cell))).count();
    }

    /** As {@link #valueOf}, and notes the decimal mark for {@link #checkDecimalMark}. */
    public double read(String cell, long line) {
        double value = Numbers.parse(cell);
        if (!Double.isNaN(value)) {
            point = (point == null || !point.certain()) && cell.indexOf('.') >= 0 ? best(point, cell, line) : point;
            return value;
        }
        value = Numbers.parse(respelled(cell));
        if (!Double.isNaN(value)) {
            int lastComma = cell.lastIndexOf(',');
            int lastPoint = cell.lastIndexOf('.');
            if (lastComma > lastPoint && cell.indexOf(',') == lastComma) {
                comma = best(comma, cell, line);
            } else if (lastPoint > lastComma && cell.indexOf('.') == lastPoint) {
                point = best(point, cell, line);
            }
        }
        return value;
    }

    public void checkDecimalMark() {
        String remedy = " Save the numbers with one decimal mark and no thousands separator.";
        if (point != null && comma != null) {
            String other = Refusal.quote(point.cell()) + " on line " + point.line();
            throw Refusal.at(
                    file,
                    comma.line(),
                    Refusal.quote(comma.cell()) + " and " + other
                            + " leave it ambiguous whether the comma or the point marks decimals." + remedy);
        }
        Sighting unusual = separator == ';' ? point : comma;
        if (unusual != null && !unusual.certain()) {
            throw Refusal.at(
                    file,
                    unusual.line(),
                    Refusal.quote(unusual.cell())
                            + " is ambiguous: its mark may set off decimals or thousands. Save the file with commas between"
                            + " the cells, decimal points and no thousands separator.");
        }
    }

    private static Sighting best(@Nullable Sighting known, String cell, long line) {
        if (known != null && known.certain()) {
            return known;
        }
        boolean certain = !PERHAPS_THOUSANDS.matcher(cell).matches();
        return known == null || certain ? new Sighting(line, cell, certain) : known;
    }

    private static String respelled(String cell) {
        String signed = cell.replace('−', '-');
        String pointed = signed.replace(',', '.');
        if (!Double.isNaN(Numbers.parse(pointed))) {
            return pointed;
        }
        Matcher grouped = GROUPED.matcher(signed);
        return grouped.matches() ? signed.replace(grouped.group(1), "").replace(',', '.') : signed;
    }
}
