package org.icaflow.science.effects;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.icaflow.base.StoredAs;

/**
 * How a column of the manifest becomes numbers: as it is, or as an indicator for each of its categories.
 *
 * @param levels sorted and in lower case; empty for a column of numbers
 */
@StoredAs("Covariate")
public record Covariate(String name, List<String> levels) {
    private static final int MOST_LEVELS = 50;
    private static final Set<String> MISSING = Set.of("", "n/a", "na", "nan", "?");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)(e[+-]?\\d{1,2})?");

    public static Covariate of(String name, List<String> cells) {
        List<String> levels = cells.stream()
                .distinct()
                .filter(cell -> !isMissing(cell))
                .map(Covariate::plain)
                .distinct()
                .sorted()
                .toList();
        return new Covariate(name, levels.stream().allMatch(Covariate::isNumber) ? List.of() : levels);
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(plain(cell));
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(plain(cell)).matches();
    }

    /** As categories are compared. */
    public static String plain(String cell) {
        return cell.strip().toLowerCase(Locale.ROOT);
    }

    public boolean isNumeric() {
        return levels.isEmpty();
    }

    /** Whether the cell is a number, or one of the categories, as the column has them. */
    public boolean knows(String cell) {
        return isNumeric() ? isNumber(cell) : levels.contains(plain(cell));
    }

    /** Terms by cells, with NaN for a missing cell. */
    public double[][] terms(List<String> cells) {
        List<ToDoubleFunction<String>> terms = isNumeric()
                ? List.of(cell -> Double.parseDouble(cell.replace(',', '.')))
                : levels.stream()
                        .<ToDoubleFunction<String>>map(level -> cell -> cell.equals(level) ? 1 : 0)
                        .toList();
        List<String> plain = cells.stream().map(Covariate::plain).toList();
        return terms.stream()
                .map(term -> plain.stream()
                        .mapToDouble(cell -> MISSING.contains(cell) ? Double.NaN : term.applyAsDouble(cell))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A column with very many categories holds names or notes. */
    public boolean isFreeText() {
        return levels.size() > MOST_LEVELS;
    }
}
