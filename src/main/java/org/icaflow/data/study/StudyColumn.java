package org.icaflow.data.study;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.engine.Given;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * A column of a study's listing, of its events or of its feature table. It holds neither file names nor paths, so that
 * it can enter a unit's key as a setting or through {@link #given}.
 *
 * @param name as the file has it
 * @param cells a list for each recording or, in a feature table, each row: of one cell, or of one for each event. An
 *     empty text is a missing value, and null stands for an event that is no trial.
 */
public record StudyColumn(String name, Level level, List<List<@Nullable String>> cells) {
    /** What has one value. */
    public enum Level {
        RECORDING,
        EVENT,
        ROW
    }

    static StudyColumn of(String name, Level level, List<String> cells) {
        return new StudyColumn(
                name,
                level,
                cells.stream().map(Collections::<@Nullable String>singletonList).toList());
    }

    /**
     * @param holder the index of a recording or, in a feature table, of a row
     * @param event its index among the recording's events; it counts only for a column of the events
     */
    public String cell(int holder, int event) {
        return Objects.requireNonNullElse(cells.get(holder).get(level == Level.EVENT ? event : 0), "");
    }

    /** For each row of the study's whole table. */
    public List<String> texts(RowOrigins layout) {
        return IntStream.range(0, layout.rows())
                .mapToObj(row -> cell(
                        level == Level.ROW ? row : layout.recordings()[row],
                        level == Level.EVENT ? Objects.requireNonNull(layout.events())[row] : -1))
                .toList();
    }

    /** Likewise, with NaN for a cell that is missing or is no number. */
    public double[] numbers(RowOrigins layout) {
        return texts(layout).stream().mapToDouble(StudyColumn::number).toArray();
    }

    /** NaN for a cell that is no number. */
    public static double number(String cell) {
        return NumberCells.valueOf(Circumstances.uncapped(cell));
    }

    /** Whether a cell is one of the values, whatever its case and spaces. 1 is 1.0, 01 and ses-01. */
    public static boolean matches(String cell, List<String> values) {
        return values.stream().anyMatch(value -> plain(value).equals(plain(cell)));
    }

    private static String plain(String cell) {
        String bare = Spellings.key(cell).replaceFirst("^(sub|ses)-", "");
        double number = Numbers.parse(bare);
        return Double.isNaN(number) ? bare : Numerals.plain(number);
    }

    /** The distinct cells of all recordings, trials or rows, without the missing one. */
    public List<String> values() {
        return cells.stream()
                .flatMap(List::stream)
                .filter(cell -> cell != null && !cell.isEmpty())
                .map(Objects::requireNonNull)
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Refuses a value that no cell has, which would silently pick too little.
     *
     * @param key the pipeline's key that names the values
     */
    public void requireValues(List<String> wanted, String key) {
        List<String> values = values();
        BadInputException.throwIfAny(wanted.stream()
                .filter(value -> values.stream().noneMatch(cell -> matches(cell, List.of(value))))
                .map(value -> key + " asks for " + Refusal.quote(value) + " in the column " + name + ", which "
                        + (values.isEmpty() ? "is empty" : "holds only " + Refusal.some(values))
                        + ". Correct the value.")
                .toList());
    }

    /** For a route to add to a branch. */
    public Given given() {
        return Given.of("the column " + name, this, List.of());
    }
}
